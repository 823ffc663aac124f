"""Files of reported cases, in the shapes in which they are published.

`sources` gives a file's tables, `frames` finds the headings, `columns` says what each column holds,
`rows` sets aside those that are no reports, `figures` takes one country's figures, and `table`
turns those of the chosen regions into reports. `people` matches the project to their region.
`preview` does all of that and keeps every guess; `account` tells it. `by_region` reads every region
at once.
"""
