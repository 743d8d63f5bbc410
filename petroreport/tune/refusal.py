"""A change that the page cannot make, told in the page's language."""

from petroreport.language import Text


class Refusal(Exception):
    """Its sentence is the text `tune.refusal.<code>`."""

    def __init__(self, code: str, /, **values: object) -> None:
        super().__init__(code)
        self.code, self.values = code, values

    def sentence(self, text: Text) -> str:
        return text(f"tune.refusal.{self.code}", **self.values)
