"""Step 5. Each analysis is a form beside its finding; they are tabs in the order imported here."""

# isort: off
from como.layouts.analyses import trust
from como.layouts.analyses import questions
from como.layouts.analyses import other_models

__all__ = ["other_models", "questions", "trust"]
