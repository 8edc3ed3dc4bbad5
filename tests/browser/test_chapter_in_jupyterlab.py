from browser import command, shut_down_kernel
from playwright.sync_api import expect

CHAPTER = "notebooks/07_the_weibull_law.ipynb"
expect.set_options(timeout=60_000)


def test_a_key_press_moves_the_picture_and_a_still_survives_reopening(lab):
    page = lab.open(CHAPTER)
    cell = page.locator(".jp-CodeCell", has_text="rk.explorers.weibull()")
    pictures = cell.locator("img:visible")
    expect(pictures).to_have_count(1)
    expect(cell).not_to_contain_text("model not found")

    command(page, "notebook:run-all-cells")
    expect(cell).to_contain_text("886.2")  # 1000 Γ(1 + 1/2)
    expect(page.locator(".jp-OutputArea-error")).to_have_count(0)
    expect(pictures).to_have_count(1)
    before = pictures.screenshot()
    source = pictures.get_attribute("src")

    cell.locator(".noUi-handle").first.press("ArrowRight")
    expect(cell).to_contain_text("885.7")  # 1000 Γ(1 + 1/2.1)
    expect(pictures).not_to_have_attribute("src", source)
    assert pictures.screenshot() != before

    cell.get_by_role("button", name="Reset").click()
    expect(cell).to_contain_text("886.2")

    command(page, "docmanager:save")
    shut_down_kernel(page)
    page.close()
    reopened = lab.open(CHAPTER).locator(".jp-CodeCell", has_text="rk.explorers.weibull()")
    expect(reopened.locator(".jp-RenderedImage img:visible")).to_have_count(1)
    lost = reopened.get_by_text("model not found")
    expect(lost).to_have_css("font-size", "0px")
    in_its_place = lost.evaluate("node => getComputedStyle(node, '::before').content")
    assert in_its_place == '"Run this cell to get the controls."'
