"""Names the exchange's document, and the section of each form."""

from vypiska.plugin import SourceDocument

_SECTIONS = """
    charges=3.27 chargescl=3.26 clients=3.1 errlog=9.1 f04=3.3 f04_trade=11.1 f04cl=3.2
    f04cl_trade=11.2 f07=3.4 fordlog=7.1 fordlog_trade=11.7 fpos=3.6 fposcl=3.5 ind04=12.1
    indlink04=12.2 mm_onesidespred=6.3 mmfut=6.1 mmlp=6.2 mmopt_average=6.4 mmopt_strikes=6.5
    mon=3.9 moncb=3.7 moncl=3.8 monsettl=2.2 monsettlcl=2.1 multileg_dict=3.10
    multilegf04=3.12 multilegf04_trade=11.5 multilegf04cl=3.11 multilegf04cl_trade=11.6
    multilegordlog=5.1 multilegordlog_trade=11.9 o04=3.14 o04_trade=11.3 o04cl=3.13
    o04cl_trade=11.4 o07=3.15 onlinereg=5.2 oordlog=8.1 oordlog_trade=11.8 opos=3.17
    oposcl=3.16 pay=3.20 paycb=3.18 paycl=3.19 persinvest=3.21 rebate_options=10.1
    requests=12.3 riskparams=3.22 riskpos=3.23 toeq=3.24 tranerr=4.2 tranerrfee=4.1
    tranfcfee=4.3 tranfee=4.4 users=4.6 usersfc=4.5 volat=3.25
"""

SOURCE = SourceDocument(
    title="Спецификация клиринговых/биржевых отчетов",
    edition="version 9.0, 2025",
    sections=dict(pair.split("=") for pair in _SECTIONS.split()),
    naming_section="1, and each report's heading",
    gaps={
        r"\w*[fo]04(cl)?_trade (var_marg_\w+|fee_\w+|prem_\w+_currency|date_clr)": (
            "A weekend session is reported before its clearing."
        ),
        "mmlp min_order_size": "The document marks it as unused.",
        "multilegordlog_trade (rate|date_clr)": "The document's list of changes removes it.",
        r"\w+cl account=(RK|BF)": "A section's own file has no rows of totals.",
    },
)
