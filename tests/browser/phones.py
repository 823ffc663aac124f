"""A group's phone in a workshop."""

SMALL_PHONE = {"width": 360, "height": 640}


def name_group(group, name):
    box = group.page.locator(".group-name input")
    box.fill(name)
    box.blur()
    group.settle()


def set_measure(group, name, value):
    group.page.locator(f"[data-measure={name}] input").fill(str(value))
    group.settle()


def phone(visit, browser, address, locale="en-GB", **more):
    context = browser.new_context(
        viewport=SMALL_PHONE, locale=locale, has_touch=True, is_mobile=True
    )
    return visit(address, context=context, **more)
