from playwright.sync_api import expect

from support import TOYS, address


def test_the_line_moves_while_the_slider_is_held_and_the_address_follows(page):
    page.goto(address(TOYS, "report", "show range 2", method="sensitivity"))
    slider, picture = page.locator("#slider"), page.locator(".picture")
    before = picture.locator("svg").first.inner_html()
    slider.hover()
    box = slider.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"], box["y"] + box["height"] / 2, steps=8)
    expect(picture.locator("form + p")).to_contain_text("the problem is infeasible")
    page.mouse.up()
    assert picture.locator("svg").first.inner_html() != before

    for key in ("End", "ArrowLeft", "ArrowLeft"):
        page.keyboard.press(key)
    notch = str(int(slider.get_attribute("max")) - 2)
    page.wait_for_url(f"**show=range+2+{notch}&**")
    page.reload()
    expect(slider).to_have_value(notch)
