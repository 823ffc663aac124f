"""Files of reported cases, in the shapes in which they are published.

A file passes through `opening`, `layout`, `extracting`, `counting`, `checking` and `applying`.
`preview` leads it through them and keeps every guess, and `account` tells those. `by_region` reads
every region at once, and `memory` keeps the choices for the next file.
"""
