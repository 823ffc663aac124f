"""Step 5. Each analysis is a form beside its finding."""

from como.analysis import import_analyses

import_analyses(__name__)
