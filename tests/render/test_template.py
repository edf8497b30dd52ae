"""An operator's own templates and schemas, and the guards around them."""

import pytest

import vypiska
from tests.support import ROOT, published

TEMPLATES = [
    f"templates/{name}.xml.j2" for name in ("orex/EXC03", "rts/trade", "rts/traded_security")
]
COMMENT = 'Comment="{{ side.order.comment }}"'


@pytest.fixture
def with_edit(market, tmp_path):
    """Generates AAA's EXC03 with one piece of its template, or of a schema, replaced."""

    def generate(old, new, paths=TEMPLATES):
        overrides = tmp_path / "overrides"
        texts = {path: (ROOT / path).read_text("utf-8") for path in paths}
        (path,) = [path for path, text in texts.items() if old in text]
        (overrides / path).parent.mkdir(parents=True)
        (overrides / path).write_text(texts[path].replace(old, new), "utf-8")
        market.trade(price="2.5", buy=market.order(1, comment="<note>"))
        settings = vypiska.Settings(overrides=overrides)
        return market.generate(forms=["EXC03"], firms=["AAA"], settings=settings)

    return generate


@pytest.mark.parametrize(
    ("expression", "written"),
    [
        ("side.order.comment | upper", "<NOTE>"),
        ("side.order.comment | safe", "<note>"),
        ("side.order.comment.strip('<>') ~ '/' ~ side.firm_id", "note/AAA"),
        ("side.trade.price * 4 if side.trade.price > 2 else none", "10"),
        ("side.counterparty.firm_id or 'anonymous'", "anonymous"),
    ],
)
def test_any_jinja_expression_can_feed_a_field(market, with_edit, expression, written):
    assert with_edit("side.order.comment", expression).errors == []
    assert market.records("EXC03")[0]["Comment"] == written


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "order.comment",
            "order.coment",
            "side.order.coment: there is no coment; did you mean comment?",
        ),
        ("side.order.comment", "side.order", "side.order is a row, not a value"),
        ("side.order.comment", "sid.order.comment", "'sid' is undefined"),
        (
            "Comment=",
            "Coment=",
            "the schema has no RECORDS field Coment here; did you mean Comment?",
        ),
        ("| buy_sell", "| by_sell", "No filter named 'by_sell'"),
        ("</SECURITY>", "", "</SETTLEDATE> closes nothing"),
        (COMMENT, 'Comment="a {{ side.firm_id }}"', '<RECORDS> must hold only Name="text"'),
        ('by("settle_date")', 'by("value")', "cannot group or sort rows"),
        ("requisites.xml.j2", "../../../x", "there is no templates/../../x"),
        ("side.order.comment", "report.__class__.__name__", "is unsafe"),
        ("side.order.comment", "(side | attr('_reader')).scope", "is unsafe"),
    ],
)
def test_a_faulty_template_is_named_and_sends_nothing(market, with_edit, old, new, message):
    (error,) = with_edit(old, new).errors
    assert message in error
    assert published(market.out) == {}


def test_the_validator_stops_what_the_fields_let_through(market, with_edit):
    (error,) = with_edit('PriceType="{{ security.instrument.price_unit | price_type }}"', "").errors
    assert "AAA_EXC03_2026-03-31.xml breaks EXC03.xsd" in error
    assert "'PriceType' is required but missing" in error
    assert published(market.out) == {}


def test_an_overriding_schema_sets_the_limits(market, with_edit):
    old, new = 'name="Comment" type="Text64"', 'name="Comment" type="Latin3"'
    outcome = with_edit(old, new, ["schemas/orex/EXC03.shared.xsd"])
    assert market.records("EXC03")[0]["Comment"] == "<no"
    assert len(outcome.warnings) == 1
