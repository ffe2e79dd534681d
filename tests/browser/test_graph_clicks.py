"""Clicks in a network's picture."""

from support import address, swapping

PIPES = "network\nsource S\nsink T\nS -> A capacity 4\nA -> T capacity 3\nS -> B capacity 1"


def click_node(page, name):
    with swapping(page):
        page.locator(f'.board .box[data-key="node {name}"]').click()


def test_a_path_is_traced_in_the_residual_network(page):
    page.goto(address(PIPES))
    click_node(page, "B")
    page.get_by_text("is a dead end").wait_for()
    with swapping(page):
        page.get_by_role("button", name="Go back one node").click()
    click_node(page, "A")
    click_node(page, "T")
    assert "The maximum flow is 3" in page.title()
