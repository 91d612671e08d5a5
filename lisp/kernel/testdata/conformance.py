"""Jupyter's own kernel test suite, with falisp's samples."""

import unittest

import jupyter_kernel_test


class FalispTests(jupyter_kernel_test.KernelTests):
    kernel_name = "falisp"
    language_name = "falisp"
    file_extension = ".lisp"
    code_hello_world = '(display "hello, world")'
    code_stderr = '(state-count "0+1")'
    completion_samples = [{"text": "(epsilon-c", "matches": {"epsilon-closure"}}]
    complete_code_samples = ["1", "(car '(a))", "%who"]
    incomplete_code_samples = ["(car", '"abc']
    invalid_code_samples = ["(a))"]
    code_generate_error = "(car 5)"
    code_execute_result = [{"code": "(+ 1 2)", "result": "3"}, {"code": "(list 'a)", "result": "(a)"}]
    code_display_data = [{"code": '(draw "a")', "mime": "image/svg+xml"}, {"code": '(table "a")', "mime": "text/html"}]
    code_history_pattern = "(+ 1*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "subset"


if __name__ == "__main__":
    unittest.main()
