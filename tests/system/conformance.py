"""Jupyter's own conformance suite, run on the installed kernel by jupyter.test.ts."""
import unittest

import jupyter_kernel_test


class Modalab(jupyter_kernel_test.KernelTests):
    kernel_name = "modalab"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = "console.log('hello, world')"
    code_stderr = "console.error('oops')"
    completion_samples = [
        {"text": "%%pro", "matches": {"%%prove"}},
        {"text": "parseFl", "matches": {"parseFloat"}},
    ]
    complete_code_samples = ["1 + 1", "%logic K", "%%prove K\np -> p\n"]
    incomplete_code_samples = ["function f() {", "%%prove K"]
    invalid_code_samples = ["1 +* 2", "%%nothing"]
    code_generate_error = "throw new Error('oops')"
    code_execute_result = [{"code": "6 * 7", "result": "42"}]
    code_display_data = [{"code": "%%prove M\n[](p & q) -> []p", "mime": "image/png"}]
    code_inspect_sample = "parseInt"


if __name__ == "__main__":
    unittest.main()
