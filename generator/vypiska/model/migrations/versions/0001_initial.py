"""Format 0001."""

import sqlalchemy as sa
from alembic import op

from vypiska.model.types import Count, Day, Exact, Flag, Moment, Serial, Words

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "boards",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("board_id", Words(), nullable=False),
        sa.Column("segment", Words(), nullable=False),
        sa.Column("mode", Words(), nullable=False),
        sa.Column("name", Words()),
        sa.Column("name_en", Words()),
        sa.Column("system_no", Count()),
        sa.Column("settle_code", Words()),
        sa.Column("currency", Words()),
        sa.Column("collateral", Words()),
        sa.Column("ccp_code", Words()),
        sa.Column("clearing_house", Words()),
        sa.Column("rate_decimals", Count()),
        sa.CheckConstraint(
            "clearing_house = 'ncc' OR clearing_house = 'nsd'",
            name=op.f("ck_boards_clearing_house"),
        ),
        sa.CheckConstraint(
            "collateral = 'full' OR collateral = 'partial'", name=op.f("ck_boards_collateral")
        ),
        sa.CheckConstraint(
            "mode = 'order_book' OR mode = 'negotiated' OR mode = 'negotiated_without_ccp' OR"
            " mode = 'order_book_repo' OR mode = 'negotiated_repo' OR mode = "
            "'negotiated_repo_without_ccp' OR mode = 'placement_auction' OR mode = "
            "'negotiated_placement' OR mode = 'buyback_auction' OR mode = "
            "'negotiated_buyback' OR mode = 'rfq' OR mode = 'at_settlement' OR mode = 'block'"
            " OR mode = 'derivatives_delivery' OR mode = 'transfer' OR mode = 'coupon_return'"
            " OR mode = 'basket_repo' OR mode = 'repo_auction' OR mode = "
            "'symmetric_repo_auction' OR mode = 'order_book_deposit' OR mode = "
            "'negotiated_deposit' OR mode = 'deposit_auction' OR mode = 'credit'",
            name=op.f("ck_boards_mode"),
        ),
        sa.CheckConstraint(
            "segment = 'russian' OR segment = 'foreign' OR segment = 'eurobonds' OR segment ="
            " 'cis' OR segment = 'futures' OR segment = 'options' OR segment = 'currencies'",
            name=op.f("ck_boards_segment"),
        ),
        sa.PrimaryKeyConstraint("venue", "board_id", name=op.f("pk_boards")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "broker_firms_keys",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "firm_id", name=op.f("pk_broker_firms_keys")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "calendar",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("day", Day(), nullable=False),
        sa.Column("is_working", Flag(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "day", name=op.f("pk_calendar")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "clearing_houses",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("clearing_house", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("short_name", Words(), nullable=False),
        sa.Column("inn", Words(), nullable=False),
        sa.Column("account_id", Words(), nullable=False),
        sa.CheckConstraint(
            "clearing_house = 'ncc' OR clearing_house = 'nsd'",
            name=op.f("ck_clearing_houses_clearing_house"),
        ),
        sa.PrimaryKeyConstraint("venue", "clearing_house", name=op.f("pk_clearing_houses")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "clients_keys",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "firm_id", "client_code", name=op.f("pk_clients_keys")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "closings",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("cut", Words(), nullable=False),
        sa.Column("closed_at", Moment()),
        sa.Column("trade_count", Count()),
        sa.Column("trade_quantity", Exact()),
        sa.CheckConstraint(
            "cut = 'main' OR cut = 'day' OR cut = 'clients' OR cut = 'settlement' OR cut = "
            "'weekend'",
            name=op.f("ck_closings_cut"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "cut", name=op.f("pk_closings")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "collateral_assets",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("asset", Words(), nullable=False),
        sa.Column("currency", Words()),
        sa.PrimaryKeyConstraint("venue", "asset", name=op.f("pk_collateral_assets")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "collateral_sets",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("collateral_set_id", Words(), nullable=False),
        sa.Column("short_name", Words(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "collateral_set_id", name=op.f("pk_collateral_sets")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "currencies",
        sa.Column("currency", Words(), nullable=False),
        sa.Column("name", Words(), nullable=False),
        sa.Column("name_en", Words()),
        sa.PrimaryKeyConstraint("currency", name=op.f("pk_currencies")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "delivery_links_keys",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("level", Words(), nullable=False),
        sa.Column("holder", Words(), nullable=False),
        sa.PrimaryKeyConstraint(
            "venue", "firm_id", "level", "holder", name=op.f("pk_delivery_links_keys")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "exchange_rates",
        sa.Column("day", Day(), nullable=False),
        sa.Column("currency", Words(), nullable=False),
        sa.Column("rate", Exact(), nullable=False),
        sa.CheckConstraint(
            "CAST(rate AS NUMERIC) > 0", name=op.f("ck_exchange_rates_rate_is_positive")
        ),
        sa.PrimaryKeyConstraint("day", "currency", name=op.f("pk_exchange_rates")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "firms",
        sa.Column("firm_code", Words(), nullable=False),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("short_name", Words(), nullable=False),
        sa.Column("full_name", Words()),
        sa.Column("full_name_en", Words()),
        sa.Column("inn", Words()),
        sa.PrimaryKeyConstraint("firm_code", "valid_from", name=op.f("pk_firms")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "firms_keys",
        sa.Column("firm_code", Words(), nullable=False),
        sa.PrimaryKeyConstraint("firm_code", name=op.f("pk_firms_keys")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "instruments_keys",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "instrument_id", name=op.f("pk_instruments_keys")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "memberships_keys",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "firm_id", name=op.f("pk_memberships_keys")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "payment_types",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("type_code", Count(), nullable=False),
        sa.Column("name", Words(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "type_code", name=op.f("pk_payment_types")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "rebate_tiers",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("tier", Count(), nullable=False),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("percent", Exact(), nullable=False),
        sa.CheckConstraint("tier < 5", name=op.f("ck_rebate_tiers_tier_is_on_the_scale")),
        sa.PrimaryKeyConstraint("venue", "tier", "valid_from", name=op.f("pk_rebate_tiers")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "rebate_tiers_keys",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("tier", Count(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "tier", name=op.f("pk_rebate_tiers_keys")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "revisions",
        sa.Column("revised_at", Moment(), nullable=False),
        sa.Column("revision_no", Count(), nullable=False),
        sa.Column("revised_by", Words(), nullable=False),
        sa.Column("source", Words(), nullable=False),
        sa.Column("kind", Words(), nullable=False),
        sa.Column("table_name", Words(), nullable=False),
        sa.Column("row_key", Words(), nullable=False),
        sa.Column("trading_day", Day()),
        sa.Column("column_name", Words()),
        sa.Column("old_value", Words()),
        sa.Column("new_value", Words()),
        sa.CheckConstraint("kind = 'changed' OR kind = 'removed'", name=op.f("ck_revisions_kind")),
        sa.PrimaryKeyConstraint("revised_at", "revision_no", name=op.f("pk_revisions")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "sections_keys",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "firm_id", "client_code", name=op.f("pk_sections_keys")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "session_numbers",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("session_no", Count(), nullable=False),
        sa.PrimaryKeyConstraint("venue", "trading_day", name=op.f("pk_session_numbers")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "simulations",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("scenario", Words(), nullable=False),
        sa.Column("seed", Count()),
        sa.PrimaryKeyConstraint("venue", "trading_day", name=op.f("pk_simulations")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "trading_limits_keys",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("is_per_section", Flag(), nullable=False),
        sa.PrimaryKeyConstraint(
            "venue", "firm_id", "is_per_section", name=op.f("pk_trading_limits_keys")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "turnover_terms_keys",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("obligation_id", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.PrimaryKeyConstraint(
            "venue", "obligation_id", "instrument_id", name=op.f("pk_turnover_terms_keys")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "auctions",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("auction_no", Count(), nullable=False),
        sa.Column("organiser_firm_id", Words(), nullable=False),
        sa.Column("board_id", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("code", Words()),
        sa.Column("activates_at", Moment()),
        sa.Column("settle_date", Day()),
        sa.Column("offered_value", Exact()),
        sa.Column("non_competitive_percent", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "board_id"],
            ["boards.venue", "boards.board_id"],
            name=op.f("fk_auctions_board_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_auctions_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "organiser_firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_auctions_organiser_firm_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "auction_no", name=op.f("pk_auctions")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "broker_firms",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("keeps_own_register", Flag(), nullable=False),
        sa.Column("is_segregated", Flag(), nullable=False),
        sa.Column("is_special", Flag(), nullable=False),
        sa.Column("address_code", Words()),
        sa.Column("account_netting", Words()),
        sa.Column("calendar_netting", Words()),
        sa.Column("contract_netting", Words()),
        sa.CheckConstraint(
            "account_netting = 'half' OR account_netting = 'full'",
            name=op.f("ck_broker_firms_account_netting"),
        ),
        sa.CheckConstraint(
            "calendar_netting = 'half' OR calendar_netting = 'full'",
            name=op.f("ck_broker_firms_calendar_netting"),
        ),
        sa.CheckConstraint(
            "contract_netting = 'half' OR contract_netting = 'full'",
            name=op.f("ck_broker_firms_contract_netting"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_broker_firms_firm_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "firm_id", "valid_from", name=op.f("pk_broker_firms")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "cash_balances",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("opening_roubles", Exact(), nullable=False),
        sa.Column("opening_collateral", Exact()),
        sa.Column("paid_margin", Exact()),
        sa.Column("paid_premium", Exact()),
        sa.Column("paid_charges", Exact()),
        sa.Column("paid_futures_fees", Exact()),
        sa.Column("paid_option_fees", Exact()),
        sa.Column("paid_exchange_fees", Exact()),
        sa.Column("paid_clearing_fees", Exact()),
        sa.Column("initial_margin", Exact()),
        sa.Column("option_value_change", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_cash_balances_client_code"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "firm_id", "client_code", name=op.f("pk_cash_balances")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "charges",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("charge_no", Serial(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("type_code", Count(), nullable=False),
        sa.Column("amount", Exact(), nullable=False),
        sa.Column("settle_date", Day()),
        sa.Column("comment", Words()),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_charges_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "type_code"],
            ["payment_types.venue", "payment_types.type_code"],
            name=op.f("fk_charges_type_code"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "charge_no", name=op.f("pk_charges")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "clients",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("valid_from", Moment(), nullable=False),
        sa.Column("access", Words(), nullable=False),
        sa.Column("is_firm_itself", Flag(), nullable=False),
        sa.Column("client_type", Words()),
        sa.Column("details", Words()),
        sa.Column("sub_details", Words()),
        sa.Column("category", Words()),
        sa.Column("regulator_code", Words()),
        sa.Column("country_code", Words()),
        sa.Column("is_qualified", Flag()),
        sa.Column("may_cross_trade", Flag()),
        sa.Column("has_investment_account", Flag()),
        sa.Column("no_foreign_shares", Flag()),
        sa.Column("no_unlisted_shares", Flag()),
        sa.Column("no_unrated_bonds", Flag()),
        sa.Column("no_foreign_bonds", Flag()),
        sa.Column("no_structured_bonds", Flag()),
        sa.Column("no_structured_income_bonds", Flag()),
        sa.Column("no_closed_funds", Flag()),
        sa.CheckConstraint(
            "access = 'admitted' OR access = 'suspended' OR access = 'terminated'",
            name=op.f("ck_clients_access"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_clients_firm_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "firm_id", "client_code", "valid_from", name=op.f("pk_clients")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "collateral_balances",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("asset", Words(), nullable=False),
        sa.Column("opening_quantity", Exact(), nullable=False),
        sa.Column("premium_value", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "asset"],
            ["collateral_assets.venue", "collateral_assets.asset"],
            name=op.f("fk_collateral_balances_asset"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_collateral_balances_client_code"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "firm_id",
            "client_code",
            "asset",
            name=op.f("pk_collateral_balances"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "collateral_rates",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("asset", Words(), nullable=False),
        sa.Column("rate", Exact(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "asset"],
            ["collateral_assets.venue", "collateral_assets.asset"],
            name=op.f("fk_collateral_rates_asset"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "asset", name=op.f("pk_collateral_rates")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "contract_days",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("step_price_rub", Exact()),
        sa.Column("margin_step_price", Exact()),
        sa.Column("fee", Exact()),
        sa.Column("negotiated_fee", Exact()),
        sa.Column("is_fee_in_percent", Flag(), nullable=False),
        sa.Column("base_margin", Exact()),
        sa.Column("price_limit", Exact()),
        sa.Column("uncovered_limit", Exact()),
        sa.Column("covered_limit", Exact()),
        sa.Column("short_option_risk", Exact()),
        sa.Column("edge_coefficient", Exact()),
        sa.Column("swap_rate", Exact()),
        sa.Column("dividend", Exact()),
        sa.Column("forced_exit_payment", Exact()),
        sa.Column("buy_margin", Exact()),
        sa.Column("sell_margin", Exact()),
        sa.Column("covered_margin", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_contract_days_instrument_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "instrument_id", name=op.f("pk_contract_days")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "contracts",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("underlying_id", Words(), nullable=False),
        sa.Column("delivery", Words(), nullable=False),
        sa.Column("underlying_quantity", Exact()),
        sa.Column("step_price", Exact()),
        sa.Column("step_currency", Words()),
        sa.Column("first_trading_day", Day()),
        sa.Column("last_trading_day", Day()),
        sa.Column("expiry_date", Day()),
        sa.Column("execution_date", Day()),
        sa.Column("is_perpetual", Flag()),
        sa.Column("quotation", Words()),
        sa.Column("market_section", Words()),
        sa.Column("is_in_spread_group", Flag()),
        sa.CheckConstraint(
            "delivery = 'cash' OR delivery = 'physical'", name=op.f("ck_contracts_delivery")
        ),
        sa.CheckConstraint(
            "quotation = 'interest_rate' OR quotation = 'electricity' OR quotation = "
            "'eurobond' OR quotation = 'overnight_rate'",
            name=op.f("ck_contracts_quotation"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_contracts_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "underlying_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_contracts_underlying_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "instrument_id", name=op.f("pk_contracts")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "coupons",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("paid_on", Day(), nullable=False),
        sa.Column("starts_on", Day(), nullable=False),
        sa.Column("amount", Exact(), nullable=False),
        sa.CheckConstraint("starts_on < paid_on", name=op.f("ck_coupons_starts_before_it_is_paid")),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_coupons_instrument_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "instrument_id", "paid_on", name=op.f("pk_coupons")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "currency_pairs",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("lot_currency", Words(), nullable=False),
        sa.Column("quote_units", Exact(), nullable=False),
        sa.Column("settlement_days", Count(), nullable=False),
        sa.Column("fixing_days", Count()),
        sa.Column("is_derivative", Flag(), nullable=False),
        sa.CheckConstraint(
            "CAST(quote_units AS NUMERIC) > 0",
            name=op.f("ck_currency_pairs_quote_units_is_positive"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_currency_pairs_instrument_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "instrument_id", name=op.f("pk_currency_pairs")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "delivery_links",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("level", Words(), nullable=False),
        sa.Column("holder", Words(), nullable=False),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("stock_account", Words()),
        sa.Column("stock_client_code", Words()),
        sa.Column("stock_comment", Words()),
        sa.Column("stock_own_account", Words()),
        sa.Column("stock_client_account", Words()),
        sa.Column("stock_trust_account", Words()),
        sa.Column("fx_account", Words()),
        sa.Column("fx_client_code", Words()),
        sa.Column("fx_comment", Words()),
        sa.Column("fx_own_account", Words()),
        sa.Column("fx_client_account", Words()),
        sa.Column("fx_trust_account", Words()),
        sa.CheckConstraint(
            "level = 'member' OR level = 'settlement_code' OR level = 'firm' OR level = 'section'",
            name=op.f("ck_delivery_links_level"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_delivery_links_firm_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "firm_id", "level", "holder", "valid_from", name=op.f("pk_delivery_links")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "error_notices",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("notice_no", Count(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("document", Words(), nullable=False),
        sa.Column("details", Words()),
        sa.Column("signed_by", Words()),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_error_notices_firm_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "notice_no", name=op.f("pk_error_notices")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "extra_fees",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("person", Words(), nullable=False),
        sa.Column("order_count", Exact(), nullable=False),
        sa.Column("indicative_fees", Exact(), nullable=False),
        sa.Column("counted_fees", Exact(), nullable=False),
        sa.Column("indicative_amount", Exact(), nullable=False),
        sa.Column("amount", Exact(), nullable=False),
        sa.Column("cash_account", Words()),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_extra_fees_firm_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "firm_id", "person", name=op.f("pk_extra_fees")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "face_values",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("repaid_on", Day(), nullable=False),
        sa.Column("face_value", Exact(), nullable=False),
        sa.CheckConstraint(
            "CAST(face_value AS NUMERIC) > 0", name=op.f("ck_face_values_face_value_is_positive")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_face_values_instrument_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "instrument_id", "repaid_on", name=op.f("pk_face_values")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "instruments",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("kind", Words(), nullable=False),
        sa.Column("short_name", Words(), nullable=False),
        sa.Column("name", Words()),
        sa.Column("board_id", Words()),
        sa.Column("currency", Words(), nullable=False),
        sa.Column("price_unit", Words(), nullable=False),
        sa.Column("lot_size", Exact(), nullable=False),
        sa.Column("price_step", Exact()),
        sa.Column("price_decimals", Count()),
        sa.Column("security_type", Words()),
        sa.Column("isin", Words()),
        sa.Column("registration_no", Words()),
        sa.Column("initial_face_value", Exact()),
        sa.Column("face_currency", Words()),
        sa.Column("maturity_date", Day()),
        sa.Column("issuer_name", Words()),
        sa.Column("issuer_inn", Words()),
        sa.Column("quotation_list", Words()),
        sa.CheckConstraint(
            "kind = 'share' OR kind = 'bond' OR kind = 'basket' OR kind = 'future' OR kind = "
            "'option' OR kind = 'currency' OR kind = 'index' OR kind = 'commodity' OR kind = "
            "'currency_pair' OR kind = 'swap' OR kind = 'spread' OR kind = 'collateral'",
            name=op.f("ck_instruments_kind"),
        ),
        sa.CheckConstraint(
            "price_unit = 'money' OR price_unit = 'percent' OR price_unit = 'points'",
            name=op.f("ck_instruments_price_unit"),
        ),
        sa.CheckConstraint(
            "security_type = 'ordinary_share' OR security_type = 'preferred_share' OR "
            "security_type = 'open_fund_unit' OR security_type = 'closed_fund_unit' OR "
            "security_type = 'interval_fund_unit' OR security_type = 'etf' OR security_type ="
            " 'rdr' OR security_type = 'adr' OR security_type = 'gdr' OR security_type = "
            "'mortgage_note' OR security_type = 'digital_certificate' OR security_type = "
            "'government_bond' OR security_type = 'municipal_bond' OR security_type = "
            "'central_bank_bond' OR security_type = 'corporate_bond' OR security_type = "
            "'bank_bond' OR security_type = 'exchange_bond' OR security_type = "
            "'mortgage_certificate' OR security_type = 'basket' OR security_type = "
            "'clearing_certificate'",
            name=op.f("ck_instruments_security_type"),
        ),
        sa.CheckConstraint(
            "CAST(lot_size AS NUMERIC) > 0", name=op.f("ck_instruments_lot_size_is_positive")
        ),
        sa.CheckConstraint(
            "CAST(price_step AS NUMERIC) > 0", name=op.f("ck_instruments_price_step_is_positive")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "board_id"],
            ["boards.venue", "boards.board_id"],
            name=op.f("fk_instruments_board_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "instrument_id", "valid_from", name=op.f("pk_instruments")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "legs",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("leg_no", Count(), nullable=False),
        sa.Column("leg_instrument_id", Words(), nullable=False),
        sa.Column("ratio", Exact(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_legs_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "leg_instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_legs_leg_instrument_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "instrument_id", "leg_no", name=op.f("pk_legs")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "level_margins",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("risk_level", Words(), nullable=False),
        sa.Column("buy_margin", Exact()),
        sa.Column("sell_margin", Exact()),
        sa.Column("covered_margin", Exact()),
        sa.CheckConstraint(
            "risk_level = 'initial' OR risk_level = 'standard' OR risk_level = 'raised' OR "
            "risk_level = 'special'",
            name=op.f("ck_level_margins_risk_level"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_level_margins_instrument_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "instrument_id", "risk_level", name=op.f("pk_level_margins")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "logins",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("login", Words(), nullable=False),
        sa.Column("master_login", Words()),
        sa.Column("region", Words()),
        sa.Column("message_limit", Count()),
        sa.Column("is_gateway", Flag()),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_logins_firm_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "firm_id", "login", name=op.f("pk_logins")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "memberships",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("firm_code", Words(), nullable=False),
        sa.Column("access", Words(), nullable=False),
        sa.Column("edo_code", Words()),
        sa.Column("head_firm_id", Words()),
        sa.Column("screen_name", Words()),
        sa.Column("regulator_code", Words()),
        sa.CheckConstraint(
            "access = 'admitted' OR access = 'suspended' OR access = 'terminated'",
            name=op.f("ck_memberships_access"),
        ),
        sa.ForeignKeyConstraint(
            ["firm_code"], ["firms_keys.firm_code"], name=op.f("fk_memberships_firm_code")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "head_firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_memberships_head_firm_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "firm_id", "valid_from", name=op.f("pk_memberships")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "netted_margins",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("level", Words(), nullable=False),
        sa.Column("holder", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("initial_margin", Exact(), nullable=False),
        sa.CheckConstraint(
            "level = 'member' OR level = 'settlement_code' OR level = 'firm' OR level = 'section'",
            name=op.f("ck_netted_margins_level"),
        ),
        sa.CheckConstraint(
            "level IN ('firm', 'settlement_code')", name=op.f("ck_netted_margins_is_of_a_pool")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_netted_margins_firm_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "level", "holder", name=op.f("pk_netted_margins")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "netted_positions",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("level", Words(), nullable=False),
        sa.Column("holder", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("initial_margin", Exact(), nullable=False),
        sa.CheckConstraint(
            "level = 'member' OR level = 'settlement_code' OR level = 'firm' OR level = 'section'",
            name=op.f("ck_netted_positions_level"),
        ),
        sa.CheckConstraint(
            "level IN ('firm', 'settlement_code')", name=op.f("ck_netted_positions_is_of_a_pool")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_netted_positions_firm_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_netted_positions_instrument_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "level",
            "holder",
            "instrument_id",
            name=op.f("pk_netted_positions"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "official_prices",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("session", Words(), nullable=False),
        sa.Column("close_price", Exact()),
        sa.Column("previous_close", Exact()),
        sa.Column("average_price", Exact()),
        sa.Column("first_current_price", Exact()),
        sa.Column("current_price", Exact()),
        sa.Column("negotiated_current_price", Exact()),
        sa.Column("admitted_quote", Exact()),
        sa.Column("admitted_quote_value", Exact()),
        sa.Column("market_price_2", Exact()),
        sa.Column("market_price_2_value", Exact()),
        sa.Column("market_price_3", Exact()),
        sa.Column("market_price_3_value", Exact()),
        sa.Column("accrued_interest", Exact()),
        sa.Column("clearing_price", Exact()),
        sa.Column("settlement_price", Exact()),
        sa.Column("fixing_price", Exact()),
        sa.Column("margin_rate", Exact()),
        sa.Column("theoretical_price", Exact()),
        sa.Column("delta", Exact()),
        sa.Column("volatility", Exact()),
        sa.Column("is_central_strike", Flag()),
        sa.Column("open_interest", Exact()),
        sa.Column("open_interest_value", Exact()),
        sa.CheckConstraint(
            "session = 'weekend' OR session = 'morning' OR session = 'main' OR session = 'evening'",
            name=op.f("ck_official_prices_session"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_official_prices_instrument_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "instrument_id", "session", name=op.f("pk_official_prices")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "partner_lists",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("partner_list_no", Count(), nullable=False),
        sa.Column("name", Words(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_partner_lists_firm_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "firm_id", "partner_list_no", name=op.f("pk_partner_lists")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "payments",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("payment_no", Serial(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("type_code", Count(), nullable=False),
        sa.Column("amount", Exact(), nullable=False),
        sa.Column("made_at", Moment()),
        sa.Column("asset", Words()),
        sa.Column("quantity", Exact()),
        sa.Column("document_no", Words()),
        sa.Column("purpose", Words()),
        sa.CheckConstraint(
            "quantity IS NULL OR asset IS NOT NULL",
            name=op.f("ck_payments_a_quantity_needs_an_asset"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "asset"],
            ["collateral_assets.venue", "collateral_assets.asset"],
            name=op.f("fk_payments_asset"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_payments_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "type_code"],
            ["payment_types.venue", "payment_types.type_code"],
            name=op.f("fk_payments_type_code"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "payment_no", name=op.f("pk_payments")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "rebate_turnover",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("tier", Count(), nullable=False),
        sa.Column("value", Exact(), nullable=False),
        sa.Column("fees", Exact(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_rebate_turnover_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "tier"],
            ["rebate_tiers_keys.venue", "rebate_tiers_keys.tier"],
            name=op.f("fk_rebate_turnover_tier"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "firm_id",
            "client_code",
            "tier",
            name=op.f("pk_rebate_turnover"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "rejected_orders",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("transaction_no", Serial(), nullable=False),
        sa.Column("session", Words(), nullable=False),
        sa.Column("rejected_at", Moment(), nullable=False),
        sa.Column("reason", Words(), nullable=False),
        sa.Column("action", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("account_id", Words()),
        sa.Column("client_code", Words()),
        sa.Column("login", Words()),
        sa.Column("board_id", Words()),
        sa.Column("instrument_id", Words()),
        sa.Column("direction", Words()),
        sa.Column("order_type", Words()),
        sa.Column("time_in_force", Words()),
        sa.Column("expires_on", Day()),
        sa.Column("price", Exact()),
        sa.Column("quantity", Exact()),
        sa.Column("visible_quantity", Exact()),
        sa.Column("base_price", Exact()),
        sa.Column("algo_order_no", Serial()),
        sa.Column("rate", Exact()),
        sa.Column("settle_code", Words()),
        sa.Column("is_market_maker", Flag()),
        sa.Column("counterparty_firm_id", Words()),
        sa.Column("client_order_id", Words()),
        sa.Column("extra_ref", Words()),
        sa.Column("match_ref", Words()),
        sa.Column("comment", Words()),
        sa.Column("message", Words()),
        sa.CheckConstraint(
            "action = 'entry' OR action = 'cancellation' OR action = 'move' OR action = "
            "'mass_cancellation' OR action = 'unreadable'",
            name=op.f("ck_rejected_orders_action"),
        ),
        sa.CheckConstraint(
            "direction = 'buy' OR direction = 'sell'", name=op.f("ck_rejected_orders_direction")
        ),
        sa.CheckConstraint(
            "order_type = 'limit' OR order_type = 'market' OR order_type = 'negotiated' OR "
            "order_type = 'extra_liquidity' OR order_type = 'closing_auction' OR order_type ="
            " 'closing_offset' OR order_type = 'rfq_quote' OR order_type = 'rfq_confirmation'"
            " OR order_type = 'average_limit' OR order_type = 'non_competitive' OR order_type"
            " = 'hidden' OR order_type = 'hidden_dynamic'",
            name=op.f("ck_rejected_orders_order_type"),
        ),
        sa.CheckConstraint(
            "reason = 'self_trade' OR reason = 'bad_market_maker_terms' OR reason = "
            "'bad_format' OR reason = 'bad_for_mode' OR reason = 'bad_terms' OR reason = "
            "'bad_client' OR reason = 'bad_counter_order' OR reason = 'clearing_refusal' OR "
            "reason = 'no_permission' OR reason = 'over_order_limit' OR reason = 'no_trading'"
            " OR reason = 'over_mutual_limit'",
            name=op.f("ck_rejected_orders_reason"),
        ),
        sa.CheckConstraint(
            "session = 'weekend' OR session = 'morning' OR session = 'main' OR session = 'evening'",
            name=op.f("ck_rejected_orders_session"),
        ),
        sa.CheckConstraint(
            "time_in_force = 'day' OR time_in_force = 'extended_day' OR time_in_force = "
            "'good_till_cancelled' OR time_in_force = 'good_till_date' OR time_in_force = "
            "'immediate_or_cancel' OR time_in_force = 'fill_or_kill' OR time_in_force = "
            "'book_or_cancel' OR time_in_force = 'on_open' OR time_in_force = 'on_close'",
            name=op.f("ck_rejected_orders_time_in_force"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_rejected_orders_firm_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "transaction_no", name=op.f("pk_rejected_orders")
        ),
        sqlite_with_rowid=False,
    )
    op.create_index(
        "ix_rejected_orders_firm",
        "rejected_orders",
        ["firm_id", "venue", "trading_day"],
        unique=False,
    )
    op.create_table(
        "requests",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("request_no", Count(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("received_on", Day(), nullable=False),
        sa.Column("register", Words(), nullable=False),
        sa.Column("first_day", Day(), nullable=False),
        sa.Column("last_day", Day()),
        sa.Column("is_daily", Flag(), nullable=False),
        sa.Column("securities", Flag(), nullable=False),
        sa.Column("futures", Flag(), nullable=False),
        sa.Column("options", Flag(), nullable=False),
        sa.Column("delivery", Words(), nullable=False),
        sa.Column("address", Words()),
        sa.CheckConstraint(
            "NOT is_daily OR delivery = 'electronic'",
            name=op.f("ck_requests_daily_extracts_are_electronic"),
        ),
        sa.CheckConstraint(
            "NOT is_daily OR register <> 'contracts'",
            name=op.f("ck_requests_contracts_are_not_sent_daily"),
        ),
        sa.CheckConstraint(
            "delivery = 'electronic' OR delivery = 'post' OR delivery = 'collection'",
            name=op.f("ck_requests_delivery"),
        ),
        sa.CheckConstraint(
            "register = 'orders' OR register = 'rejected' OR register = 'contracts'",
            name=op.f("ck_requests_register"),
        ),
        sa.CheckConstraint(
            "first_day <= last_day", name=op.f("ck_requests_last_day_is_not_before_the_first")
        ),
        sa.CheckConstraint(
            "is_daily OR last_day IS NOT NULL", name=op.f("ck_requests_a_period_has_a_last_day")
        ),
        sa.CheckConstraint(
            "securities OR futures OR options", name=op.f("ck_requests_a_market_is_asked_for")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_requests_firm_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "request_no", name=op.f("pk_requests")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "sections",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("name", Words()),
        sa.Column("opened_on", Day()),
        sa.Column("is_opened_online", Flag(), nullable=False),
        sa.Column("is_trust", Flag(), nullable=False),
        sa.Column("risk_level", Words()),
        sa.Column("cancels_resting_cross", Flag(), nullable=False),
        sa.Column("provider_code", Words()),
        sa.Column("reports_from", Day()),
        sa.Column("reports_until", Day()),
        sa.Column("reports_payer", Words()),
        sa.CheckConstraint(
            "risk_level = 'initial' OR risk_level = 'standard' OR risk_level = 'raised' OR "
            "risk_level = 'special'",
            name=op.f("ck_sections_risk_level"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_sections_client_code"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "firm_id", "client_code", "valid_from", name=op.f("pk_sections")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "settlement_codes",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("settlement_code", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("funds", Words(), nullable=False),
        sa.Column("is_single_pool", Flag(), nullable=False),
        sa.CheckConstraint(
            "funds = 'own' OR funds = 'client' OR funds = 'trust'",
            name=op.f("ck_settlement_codes_funds"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_settlement_codes_firm_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "settlement_code", name=op.f("pk_settlement_codes")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "subscriptions",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("form", Words(), nullable=False),
        sa.Column("first_day", Day(), nullable=False),
        sa.Column("last_day", Day()),
        sa.CheckConstraint(
            "first_day <= last_day", name=op.f("ck_subscriptions_last_day_is_not_before_the_first")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_subscriptions_firm_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "firm_id", "form", "first_day", name=op.f("pk_subscriptions")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "trades",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("trade_no", Serial(), nullable=False),
        sa.Column("session", Words(), nullable=False),
        sa.Column("executed_at", Moment(), nullable=False),
        sa.Column("board_id", Words(), nullable=False),
        sa.Column("instrument_id", Words()),
        sa.Column("price", Exact()),
        sa.Column("quantity", Exact()),
        sa.Column("settle_date", Day()),
        sa.Column("settle_code", Words()),
        sa.Column("value", Exact()),
        sa.Column("price_rub", Exact()),
        sa.Column("accrued_interest", Exact()),
        sa.Column("yield_percent", Exact()),
        sa.Column("phase", Words()),
        sa.Column("pair_no", Serial()),
        sa.Column("parent_trade_no", Serial()),
        sa.Column("leg_no", Count()),
        sa.Column("base_price", Exact()),
        sa.Column("technical_reason", Words()),
        sa.Column("cancelled_at", Moment()),
        sa.Column("cancellation_no", Serial()),
        sa.CheckConstraint(
            "phase = 'pre_trading' OR phase = 'opening_auction' OR phase = 'continuous' OR "
            "phase = 'discrete_auction' OR phase = 'closing_auction' OR phase = "
            "'post_trading' OR phase = 'extra_liquidity' OR phase = 'high_extra_liquidity' OR"
            " phase = 'no_extra_liquidity' OR phase = 'aftermarket_liquidity' OR phase = "
            "'extra_liquidity_only'",
            name=op.f("ck_trades_phase"),
        ),
        sa.CheckConstraint(
            "session = 'weekend' OR session = 'morning' OR session = 'main' OR session = 'evening'",
            name=op.f("ck_trades_session"),
        ),
        sa.CheckConstraint(
            "technical_reason = 'member_default_repo' OR technical_reason = "
            "'member_default_sale' OR technical_reason = 'clearing_house_default_repo' OR "
            "technical_reason = 'clearing_house_default_sale' OR technical_reason = "
            "'asset_borrowing' OR technical_reason = 'forced_close' OR technical_reason = "
            "'position_transfer' OR technical_reason = 'option_exercise' OR technical_reason "
            "= 'option_expiry' OR technical_reason = 'future_execution' OR technical_reason ="
            " 'collateral_transfer' OR technical_reason = 'balancing' OR technical_reason = "
            "'cross_default' OR technical_reason = 'failed_delivery' OR technical_reason = "
            "'perpetual_exit' OR technical_reason = 'forced_perpetual_exit' OR "
            "technical_reason = 'perpetual_roll'",
            name=op.f("ck_trades_technical_reason"),
        ),
        sa.CheckConstraint(
            "CAST(quantity AS NUMERIC) > 0", name=op.f("ck_trades_quantity_is_positive")
        ),
        sa.CheckConstraint(
            "price IS NULL OR quantity IS NOT NULL", name=op.f("ck_trades_a_price_needs_a_quantity")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "board_id"],
            ["boards.venue", "boards.board_id"],
            name=op.f("fk_trades_board_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_trades_instrument_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "trade_no", name=op.f("pk_trades")),
        sqlite_with_rowid=False,
    )
    op.create_index(
        "ix_trades_parent",
        "trades",
        ["parent_trade_no", "leg_no", "venue", "trading_day"],
        unique=False,
        sqlite_where=sa.text("parent_trade_no IS NOT NULL"),
        postgresql_where=sa.text("parent_trade_no IS NOT NULL"),
    )
    op.create_table(
        "trading_limits",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("is_per_section", Flag(), nullable=False),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("is_on", Flag(), nullable=False),
        sa.Column("coefficient", Exact(), nullable=False),
        sa.Column("restriction", Words(), nullable=False),
        sa.Column("cancels_orders", Flag(), nullable=False),
        sa.CheckConstraint(
            "restriction = 'new_positions' OR restriction = 'orders'",
            name=op.f("ck_trading_limits_restriction"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_trading_limits_firm_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "firm_id", "is_per_section", "valid_from", name=op.f("pk_trading_limits")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "volatility_curves",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("underlying_id", Words(), nullable=False),
        sa.Column("expiry_date", Day(), nullable=False),
        sa.Column("a", Exact(), nullable=False),
        sa.Column("b", Exact(), nullable=False),
        sa.Column("c", Exact(), nullable=False),
        sa.Column("d", Exact(), nullable=False),
        sa.Column("e", Exact(), nullable=False),
        sa.Column("s", Exact(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "underlying_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_volatility_curves_underlying_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "underlying_id",
            "expiry_date",
            name=op.f("pk_volatility_curves"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "accounts",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("account_id", Words(), nullable=False),
        sa.Column("description", Words()),
        sa.Column("clearing_firm_id", Words()),
        sa.Column("settlement_code", Words()),
        sa.Column("trading_code", Words()),
        sa.ForeignKeyConstraint(
            ["venue", "clearing_firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_accounts_clearing_firm_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_accounts_firm_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "settlement_code"],
            ["settlement_codes.venue", "settlement_codes.settlement_code"],
            name=op.f("fk_accounts_settlement_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_code"],
            ["settlement_codes.venue", "settlement_codes.settlement_code"],
            name=op.f("fk_accounts_trading_code"),
        ),
        sa.PrimaryKeyConstraint("venue", "firm_id", "account_id", name=op.f("pk_accounts")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "error_bursts",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("login", Words(), nullable=False),
        sa.Column("sent_at", Moment(), nullable=False),
        sa.Column("points", Count()),
        sa.Column("error_count", Count()),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("level", Words(), nullable=False),
        sa.Column("fee", Exact(), nullable=False),
        sa.CheckConstraint(
            "level <> 'settlement_code'",
            name=op.f("ck_error_bursts_a_settlement_code_has_no_logins"),
        ),
        sa.CheckConstraint(
            "level = 'member' OR level = 'settlement_code' OR level = 'firm' OR level = 'section'",
            name=op.f("ck_error_bursts_level"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_error_bursts_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "login"],
            ["logins.venue", "logins.firm_id", "logins.login"],
            name=op.f("fk_error_bursts_login"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "firm_id", "login", "sent_at", name=op.f("pk_error_bursts")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "extra_fee_parts",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("person", Words(), nullable=False),
        sa.Column("part_no", Count(), nullable=False),
        sa.Column("client_code", Words()),
        sa.Column("order_count", Exact(), nullable=False),
        sa.Column("indicative_fees", Exact(), nullable=False),
        sa.Column("counted_fees", Exact(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_extra_fee_parts_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "firm_id", "person"],
            [
                "extra_fees.venue",
                "extra_fees.trading_day",
                "extra_fees.firm_id",
                "extra_fees.person",
            ],
            name=op.f("fk_extra_fee_parts_person"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "firm_id", "person", "part_no", name=op.f("pk_extra_fee_parts")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "floods",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("login", Words(), nullable=False),
        sa.Column("sent_at", Moment(), nullable=False),
        sa.Column("error_count", Count(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("level", Words(), nullable=False),
        sa.Column("fee", Exact(), nullable=False),
        sa.CheckConstraint(
            "level <> 'settlement_code'", name=op.f("ck_floods_a_settlement_code_has_no_logins")
        ),
        sa.CheckConstraint(
            "level = 'member' OR level = 'settlement_code' OR level = 'firm' OR level = 'section'",
            name=op.f("ck_floods_level"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_floods_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "login"],
            ["logins.venue", "logins.firm_id", "logins.login"],
            name=op.f("fk_floods_login"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "firm_id", "login", "sent_at", name=op.f("pk_floods")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "loans",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("trade_no", Serial(), nullable=False),
        sa.Column("return_date", Day(), nullable=False),
        sa.Column("return_price", Exact()),
        sa.Column("return_accrued_interest", Exact()),
        sa.Column("return_amount", Exact()),
        sa.Column("notice_days", Count()),
        sa.Column("discount", Exact()),
        sa.Column("lower_discount", Exact()),
        sa.Column("upper_discount", Exact()),
        sa.Column("collateral_set_id", Words()),
        sa.Column("rate", Exact()),
        sa.Column("benchmark", Words()),
        sa.Column("amount", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "collateral_set_id"],
            ["collateral_sets.venue", "collateral_sets.collateral_set_id"],
            name=op.f("fk_loans_collateral_set_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "trade_no"],
            ["trades.venue", "trades.trading_day", "trades.trade_no"],
            name=op.f("fk_loans_trade_no"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "trade_no", name=op.f("pk_loans")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "master_logins",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("login", Words(), nullable=False),
        sa.Column("user_no", Count(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "login"],
            ["logins.venue", "logins.firm_id", "logins.login"],
            name=op.f("fk_master_logins_login"),
        ),
        sa.PrimaryKeyConstraint("venue", "firm_id", "login", name=op.f("pk_master_logins")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "options",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("option_type", Words(), nullable=False),
        sa.Column("margin_style", Words(), nullable=False),
        sa.Column("exercise_style", Words()),
        sa.Column("strike", Exact()),
        sa.Column("strike_currency", Words()),
        sa.CheckConstraint(
            "exercise_style = 'american' OR exercise_style = 'european'",
            name=op.f("ck_options_exercise_style"),
        ),
        sa.CheckConstraint(
            "margin_style = 'premium' OR margin_style = 'margined'",
            name=op.f("ck_options_margin_style"),
        ),
        sa.CheckConstraint(
            "option_type = 'call' OR option_type = 'put'", name=op.f("ck_options_option_type")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["contracts.venue", "contracts.instrument_id"],
            name=op.f("fk_options_instrument_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "instrument_id", name=op.f("pk_options")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "quasi_trades",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("quasi_trade_no", Serial(), nullable=False),
        sa.Column("matched_at", Moment(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("price", Exact(), nullable=False),
        sa.Column("quantity", Exact(), nullable=False),
        sa.Column("active_side", Words(), nullable=False),
        sa.Column("state", Words(), nullable=False),
        sa.Column("failure", Words()),
        sa.Column("error_code", Count()),
        sa.Column("trade_no", Serial()),
        sa.CheckConstraint(
            "(state = 'traded') = (trade_no IS NOT NULL)",
            name=op.f("ck_quasi_trades_just_a_traded_one_has_a_trade"),
        ),
        sa.CheckConstraint(
            "active_side = 'buy' OR active_side = 'sell'", name=op.f("ck_quasi_trades_active_side")
        ),
        sa.CheckConstraint(
            "failure = 'not_confirmed' OR failure = 'active_order_refused' OR failure = "
            "'passive_order_refused' OR failure = 'order_not_found' OR failure = 'timed_out' "
            "OR failure = 'system_unavailable'",
            name=op.f("ck_quasi_trades_failure"),
        ),
        sa.CheckConstraint(
            "state = 'in_progress' OR state = 'awaiting_confirmation' OR state = 'confirmed' "
            "OR state = 'failed' OR state = 'traded'",
            name=op.f("ck_quasi_trades_state"),
        ),
        sa.CheckConstraint(
            "CAST(quantity AS NUMERIC) > 0", name=op.f("ck_quasi_trades_quantity_is_positive")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_quasi_trades_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "trade_no"],
            ["trades.venue", "trades.trading_day", "trades.trade_no"],
            name=op.f("fk_quasi_trades_trade_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "quasi_trade_no", name=op.f("pk_quasi_trades")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "refunds",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("trade_day", Day(), nullable=False),
        sa.Column("trade_no", Serial(), nullable=False),
        sa.Column("kind", Words(), nullable=False),
        sa.Column("payer", Words(), nullable=False),
        sa.Column("amount", Exact(), nullable=False),
        sa.Column("settle_date", Day(), nullable=False),
        sa.Column("rate", Exact()),
        sa.Column("price", Exact()),
        sa.CheckConstraint("kind = 'fixed' OR kind = 'variable'", name=op.f("ck_refunds_kind")),
        sa.CheckConstraint("payer = 'buy' OR payer = 'sell'", name=op.f("ck_refunds_payer")),
        sa.ForeignKeyConstraint(
            ["venue", "trade_day", "trade_no"],
            ["trades.venue", "trades.trading_day", "trades.trade_no"],
            name=op.f("fk_refunds_trade_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "trade_day", "trade_no", "kind", name=op.f("pk_refunds")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "refusal_details",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("transaction_no", Serial(), nullable=False),
        sa.Column("error_code", Count()),
        sa.Column("visible_variance", Exact()),
        sa.Column("order_no", Serial()),
        sa.Column("move_mode", Words()),
        sa.Column("second_order_no", Serial()),
        sa.Column("second_price", Exact()),
        sa.Column("second_quantity", Exact()),
        sa.Column("second_extra_ref", Words()),
        sa.Column("only_direction", Words()),
        sa.Column("only_addressed", Flag()),
        sa.Column("only_section", Words()),
        sa.Column("only_underlying_id", Words()),
        sa.Column("only_instrument_id", Words()),
        sa.Column("only_extra_ref", Words()),
        sa.CheckConstraint(
            "move_mode = 'keep_quantity' OR move_mode = 'set_quantity' OR move_mode = "
            "'check_quantity' OR move_mode = 'set_quantity_less_filled'",
            name=op.f("ck_refusal_details_move_mode"),
        ),
        sa.CheckConstraint(
            "only_direction = 'buy' OR only_direction = 'sell'",
            name=op.f("ck_refusal_details_only_direction"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "transaction_no"],
            [
                "rejected_orders.venue",
                "rejected_orders.trading_day",
                "rejected_orders.transaction_no",
            ],
            name=op.f("fk_refusal_details_transaction_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "transaction_no", name=op.f("pk_refusal_details")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "stream_requests",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("request_no", Serial(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("login", Words()),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("quantity", Exact(), nullable=False),
        sa.Column("direction", Words()),
        sa.Column("public_comment", Words()),
        sa.Column("private_comment", Words()),
        sa.Column("opened_at", Moment(), nullable=False),
        sa.Column("closed_at", Moment()),
        sa.Column("result", Words(), nullable=False),
        sa.CheckConstraint(
            "direction = 'buy' OR direction = 'sell'", name=op.f("ck_stream_requests_direction")
        ),
        sa.CheckConstraint(
            "result = 'open' OR result = 'traded' OR result = 'unfunded' OR result = "
            "'withdrawn' OR result = 'timed_out' OR result = 'closed_by_operator' OR result ="
            " 'session_end'",
            name=op.f("ck_stream_requests_result"),
        ),
        sa.CheckConstraint(
            "CAST(quantity AS NUMERIC) > 0", name=op.f("ck_stream_requests_quantity_is_positive")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_stream_requests_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "login"],
            ["logins.venue", "logins.firm_id", "logins.login"],
            name=op.f("fk_stream_requests_login"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_stream_requests_instrument_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "request_no", name=op.f("pk_stream_requests")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "coupon_adjustments",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("trade_day", Day(), nullable=False),
        sa.Column("trade_no", Serial(), nullable=False),
        sa.Column("effective_on", Day(), nullable=False),
        sa.Column("principal_paid", Exact(), nullable=False),
        sa.Column("coupon_paid", Exact(), nullable=False),
        sa.Column("amount_before", Exact(), nullable=False),
        sa.Column("return_amount_before", Exact(), nullable=False),
        sa.Column("amount_after", Exact(), nullable=False),
        sa.Column("return_amount_after", Exact(), nullable=False),
        sa.Column("margin_amount", Exact()),
        sa.Column("amount_after_margin", Exact()),
        sa.Column("return_amount_after_margin", Exact()),
        sa.Column("income_to_transfer", Exact()),
        sa.Column("income_currency", Words()),
        sa.ForeignKeyConstraint(
            ["venue", "trade_day", "trade_no"],
            ["loans.venue", "loans.trading_day", "loans.trade_no"],
            name=op.f("fk_coupon_adjustments_trade_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "trade_day", "trade_no", name=op.f("pk_coupon_adjustments")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "deposits",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("deposit_no", Serial(), nullable=False),
        sa.Column("executed_at", Moment(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("account_id", Words(), nullable=False),
        sa.Column("client_code", Words()),
        sa.Column("login", Words()),
        sa.Column("board_id", Words(), nullable=False),
        sa.Column("settle_date", Day(), nullable=False),
        sa.Column("settle_code", Words()),
        sa.Column("return_date", Day(), nullable=False),
        sa.Column("return_amount", Exact()),
        sa.Column("comment", Words()),
        sa.Column("rate", Exact()),
        sa.Column("benchmark", Words()),
        sa.Column("amount", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "board_id"],
            ["boards.venue", "boards.board_id"],
            name=op.f("fk_deposits_board_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "account_id"],
            ["accounts.venue", "accounts.firm_id", "accounts.account_id"],
            name=op.f("fk_deposits_account_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_deposits_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "login"],
            ["logins.venue", "logins.firm_id", "logins.login"],
            name=op.f("fk_deposits_login"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "deposit_no", name=op.f("pk_deposits")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "error_counts",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("login", Words(), nullable=False),
        sa.Column("sent_at", Moment(), nullable=False),
        sa.Column("transaction_type", Words(), nullable=False),
        sa.Column("error_code", Count(), nullable=False),
        sa.Column("error_count", Count(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "firm_id", "login", "sent_at"],
            [
                "error_bursts.venue",
                "error_bursts.trading_day",
                "error_bursts.firm_id",
                "error_bursts.login",
                "error_bursts.sent_at",
            ],
            name=op.f("fk_error_counts_sent_at"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "firm_id",
            "login",
            "sent_at",
            "transaction_type",
            "error_code",
            name=op.f("pk_error_counts"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "margin_calls",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("trade_day", Day(), nullable=False),
        sa.Column("trade_no", Serial(), nullable=False),
        sa.Column("payer", Words(), nullable=False),
        sa.Column("due_on", Day(), nullable=False),
        sa.Column("discount", Exact(), nullable=False),
        sa.Column("deficit", Exact()),
        sa.Column("threshold", Exact()),
        sa.Column("amount", Exact()),
        sa.Column("quantity", Exact()),
        sa.Column("discount_after", Exact(), nullable=False),
        sa.Column("amount_after", Exact(), nullable=False),
        sa.Column("quantity_after", Exact(), nullable=False),
        sa.Column("return_price_after", Exact(), nullable=False),
        sa.Column("return_amount_after", Exact(), nullable=False),
        sa.CheckConstraint("payer = 'buy' OR payer = 'sell'", name=op.f("ck_margin_calls_payer")),
        sa.ForeignKeyConstraint(
            ["venue", "trade_day", "trade_no"],
            ["loans.venue", "loans.trading_day", "loans.trade_no"],
            name=op.f("fk_margin_calls_trade_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "trade_day", "trade_no", name=op.f("pk_margin_calls")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "obligations",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("obligation_id", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("programme", Words(), nullable=False),
        sa.Column("contract_no", Words(), nullable=False),
        sa.Column("signed_on", Day()),
        sa.Column("contract_type", Words()),
        sa.Column("account_id", Words()),
        sa.Column("client_code", Words()),
        sa.Column("required_instruments", Count()),
        sa.Column("required_days", Count()),
        sa.Column("group_code", Words()),
        sa.Column("is_judged_by_group", Flag(), nullable=False),
        sa.CheckConstraint(
            "programme = 'whole_session' OR programme = 'intervals' OR programme = 'bonds' OR"
            " programme = 'quoting_time' OR programme = 'money_market' OR programme = "
            "'windows' OR programme = 'turnover'",
            name=op.f("ck_obligations_programme"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "account_id"],
            ["accounts.venue", "accounts.firm_id", "accounts.account_id"],
            name=op.f("fk_obligations_account_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_obligations_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_obligations_firm_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "obligation_id", name=op.f("pk_obligations")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "orders",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("order_no", Serial(), nullable=False),
        sa.Column("session", Words(), nullable=False),
        sa.Column("entered_at", Moment(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("account_id", Words(), nullable=False),
        sa.Column("client_code", Words()),
        sa.Column("login", Words()),
        sa.Column("board_id", Words(), nullable=False),
        sa.Column("instrument_id", Words()),
        sa.Column("direction", Words(), nullable=False),
        sa.Column("order_type", Words(), nullable=False),
        sa.Column("time_in_force", Words()),
        sa.Column("expires_on", Day()),
        sa.Column("price", Exact()),
        sa.Column("quantity", Exact()),
        sa.Column("value", Exact()),
        sa.Column("accrued_interest", Exact()),
        sa.Column("visible_quantity", Exact()),
        sa.Column("visible_value", Exact()),
        sa.Column("base_price", Exact()),
        sa.Column("algo_order_no", Serial()),
        sa.Column("initial_price", Exact()),
        sa.Column("system_type", Words()),
        sa.Column("activates_at", Moment()),
        sa.Column("activated_at", Moment()),
        sa.Column("auction_no", Count()),
        sa.Column("status", Words()),
        sa.Column("cancelled_at", Moment()),
        sa.Column("cancel_reason", Words()),
        sa.Column("settle_code", Words()),
        sa.Column("settle_date", Day()),
        sa.Column("phase", Words()),
        sa.Column("is_market_maker", Flag()),
        sa.Column("meets_obligations", Flag()),
        sa.Column("is_price_support", Flag()),
        sa.Column("liquidity", Words()),
        sa.Column("refund_rate", Exact()),
        sa.Column("counterparty_firm_id", Words()),
        sa.Column("address_code", Words()),
        sa.Column("counterparty_address_code", Words()),
        sa.Column("transaction_no", Serial()),
        sa.Column("exchange_order_no", Serial()),
        sa.Column("client_order_id", Words()),
        sa.Column("external_ref", Words()),
        sa.Column("extra_ref", Words()),
        sa.Column("match_ref", Words()),
        sa.Column("comment", Words()),
        sa.Column("message", Words()),
        sa.CheckConstraint(
            "cancel_reason = 'user' OR cancel_reason = 'user_mass' OR cancel_reason = "
            "'broker' OR cancel_reason = 'broker_mass' OR cancel_reason = 'disconnect' OR "
            "cancel_reason = 'expired' OR cancel_reason = 'session_end' OR cancel_reason = "
            "'operator' OR cancel_reason = 'no_match' OR cancel_reason = 'self_trade' OR "
            "cancel_reason = 'crossed_book' OR cancel_reason = 'declined' OR cancel_reason = "
            "'external_rejection' OR cancel_reason = 'external_expiry' OR cancel_reason = "
            "'no_collateral' OR cancel_reason = 'moved_to_rfq'",
            name=op.f("ck_orders_cancel_reason"),
        ),
        sa.CheckConstraint(
            "direction = 'buy' OR direction = 'sell'", name=op.f("ck_orders_direction")
        ),
        sa.CheckConstraint(
            "liquidity = 'internal' OR liquidity = 'additional'", name=op.f("ck_orders_liquidity")
        ),
        sa.CheckConstraint(
            "order_type = 'limit' OR order_type = 'market' OR order_type = 'negotiated' OR "
            "order_type = 'extra_liquidity' OR order_type = 'closing_auction' OR order_type ="
            " 'closing_offset' OR order_type = 'rfq_quote' OR order_type = 'rfq_confirmation'"
            " OR order_type = 'average_limit' OR order_type = 'non_competitive' OR order_type"
            " = 'hidden' OR order_type = 'hidden_dynamic'",
            name=op.f("ck_orders_order_type"),
        ),
        sa.CheckConstraint(
            "phase = 'pre_trading' OR phase = 'opening_auction' OR phase = 'continuous' OR "
            "phase = 'discrete_auction' OR phase = 'closing_auction' OR phase = "
            "'post_trading' OR phase = 'extra_liquidity' OR phase = 'high_extra_liquidity' OR"
            " phase = 'no_extra_liquidity' OR phase = 'aftermarket_liquidity' OR phase = "
            "'extra_liquidity_only'",
            name=op.f("ck_orders_phase"),
        ),
        sa.CheckConstraint(
            "session = 'weekend' OR session = 'morning' OR session = 'main' OR session = 'evening'",
            name=op.f("ck_orders_session"),
        ),
        sa.CheckConstraint(
            "status = 'active' OR status = 'filled' OR status = 'cancelled' OR status = "
            "'rejected' OR status = 'pending' OR status = 'unfunded'",
            name=op.f("ck_orders_status"),
        ),
        sa.CheckConstraint(
            "time_in_force = 'day' OR time_in_force = 'extended_day' OR time_in_force = "
            "'good_till_cancelled' OR time_in_force = 'good_till_date' OR time_in_force = "
            "'immediate_or_cancel' OR time_in_force = 'fill_or_kill' OR time_in_force = "
            "'book_or_cancel' OR time_in_force = 'on_open' OR time_in_force = 'on_close'",
            name=op.f("ck_orders_time_in_force"),
        ),
        sa.CheckConstraint(
            "CAST(quantity AS NUMERIC) > 0", name=op.f("ck_orders_quantity_is_positive")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "board_id"],
            ["boards.venue", "boards.board_id"],
            name=op.f("fk_orders_board_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "counterparty_firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_orders_counterparty_firm_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "account_id"],
            ["accounts.venue", "accounts.firm_id", "accounts.account_id"],
            name=op.f("fk_orders_account_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_orders_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "login"],
            ["logins.venue", "logins.firm_id", "logins.login"],
            name=op.f("fk_orders_login"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_orders_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "auction_no"],
            ["auctions.venue", "auctions.trading_day", "auctions.auction_no"],
            name=op.f("fk_orders_auction_no"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "order_no", name=op.f("pk_orders")),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_orders_firm", "orders", ["firm_id", "venue", "trading_day"], unique=False)
    op.create_table(
        "positions",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("account_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("opening_quantity", Exact(), nullable=False),
        sa.Column("closing_quantity", Exact(), nullable=False),
        sa.Column("carried_margin", Exact()),
        sa.Column("carried_swap_margin", Exact()),
        sa.Column("carried_dividend_margin", Exact()),
        sa.Column("initial_margin", Exact()),
        sa.Column("option_value", Exact()),
        sa.Column("executed_quantity", Exact()),
        sa.Column("expired_quantity", Exact()),
        sa.Column("execution_fee", Exact()),
        sa.Column("late_delivery_penalty", Exact()),
        sa.Column("failed_delivery_fine", Exact()),
        sa.Column("forced_exit_quantity", Exact()),
        sa.Column("forced_exit_payment", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "account_id"],
            ["accounts.venue", "accounts.firm_id", "accounts.account_id"],
            name=op.f("fk_positions_account_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_positions_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_positions_instrument_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "firm_id",
            "account_id",
            "client_code",
            "instrument_id",
            name=op.f("pk_positions"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "quasi_trade_sides",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("quasi_trade_no", Serial(), nullable=False),
        sa.Column("direction", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("client_code", Words(), nullable=False),
        sa.Column("login", Words()),
        sa.Column("quote_no", Serial()),
        sa.Column("external_no", Serial()),
        sa.Column("status_mask", Serial()),
        sa.Column("comment", Words()),
        sa.CheckConstraint(
            "direction = 'buy' OR direction = 'sell'", name=op.f("ck_quasi_trade_sides_direction")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_quasi_trade_sides_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "login"],
            ["logins.venue", "logins.firm_id", "logins.login"],
            name=op.f("fk_quasi_trade_sides_login"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "quasi_trade_no"],
            ["quasi_trades.venue", "quasi_trades.trading_day", "quasi_trades.quasi_trade_no"],
            name=op.f("fk_quasi_trade_sides_quasi_trade_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "quasi_trade_no", "direction", name=op.f("pk_quasi_trade_sides")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "quotes",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("quote_no", Serial(), nullable=False),
        sa.Column("session", Words(), nullable=False),
        sa.Column("entered_at", Moment(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("login", Words(), nullable=False),
        sa.Column("account_id", Words()),
        sa.Column("client_code", Words()),
        sa.Column("board_id", Words(), nullable=False),
        sa.Column("instrument_id", Words()),
        sa.Column("direction", Words(), nullable=False),
        sa.Column("price", Exact()),
        sa.Column("quantity", Exact()),
        sa.Column("term_days", Count()),
        sa.Column("refund_rate", Exact()),
        sa.Column("settle_code", Words()),
        sa.Column("status", Words(), nullable=False),
        sa.Column("cancelled_at", Moment()),
        sa.Column("cancel_reason", Words()),
        sa.Column("offers_until", Moment()),
        sa.Column("accepts_until", Moment()),
        sa.Column("is_all_or_none", Flag()),
        sa.Column("is_anonymous", Flag()),
        sa.Column("partner_firm_id", Words()),
        sa.Column("partner_list_no", Count()),
        sa.Column("match_ref", Words()),
        sa.Column("comment", Words()),
        sa.Column("notice_days", Count()),
        sa.Column("discount", Exact()),
        sa.Column("lower_discount", Exact()),
        sa.Column("upper_discount", Exact()),
        sa.Column("collateral_set_id", Words()),
        sa.Column("rate", Exact()),
        sa.Column("benchmark", Words()),
        sa.Column("amount", Exact()),
        sa.CheckConstraint(
            "cancel_reason = 'user' OR cancel_reason = 'user_mass' OR cancel_reason = "
            "'broker' OR cancel_reason = 'broker_mass' OR cancel_reason = 'disconnect' OR "
            "cancel_reason = 'expired' OR cancel_reason = 'session_end' OR cancel_reason = "
            "'operator' OR cancel_reason = 'no_match' OR cancel_reason = 'self_trade' OR "
            "cancel_reason = 'crossed_book' OR cancel_reason = 'declined' OR cancel_reason = "
            "'external_rejection' OR cancel_reason = 'external_expiry' OR cancel_reason = "
            "'no_collateral' OR cancel_reason = 'moved_to_rfq'",
            name=op.f("ck_quotes_cancel_reason"),
        ),
        sa.CheckConstraint(
            "direction = 'buy' OR direction = 'sell'", name=op.f("ck_quotes_direction")
        ),
        sa.CheckConstraint(
            "session = 'weekend' OR session = 'morning' OR session = 'main' OR session = 'evening'",
            name=op.f("ck_quotes_session"),
        ),
        sa.CheckConstraint(
            "status = 'active' OR status = 'filled' OR status = 'cancelled' OR status = "
            "'rejected' OR status = 'pending' OR status = 'unfunded'",
            name=op.f("ck_quotes_status"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "board_id"],
            ["boards.venue", "boards.board_id"],
            name=op.f("fk_quotes_board_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "collateral_set_id"],
            ["collateral_sets.venue", "collateral_sets.collateral_set_id"],
            name=op.f("fk_quotes_collateral_set_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "account_id"],
            ["accounts.venue", "accounts.firm_id", "accounts.account_id"],
            name=op.f("fk_quotes_account_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_quotes_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "login"],
            ["logins.venue", "logins.firm_id", "logins.login"],
            name=op.f("fk_quotes_login"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "partner_list_no"],
            ["partner_lists.venue", "partner_lists.firm_id", "partner_lists.partner_list_no"],
            name=op.f("fk_quotes_partner_list_no"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_quotes_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "partner_firm_id"],
            ["memberships_keys.venue", "memberships_keys.firm_id"],
            name=op.f("fk_quotes_partner_firm_id"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "quote_no", name=op.f("pk_quotes")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "stream_providers",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("request_no", Serial(), nullable=False),
        sa.Column("provider_code", Words(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "request_no"],
            ["stream_requests.venue", "stream_requests.trading_day", "stream_requests.request_no"],
            name=op.f("fk_stream_providers_request_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "request_no", "provider_code", name=op.f("pk_stream_providers")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "deposit_offers",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("trade_day", Day(), nullable=False),
        sa.Column("trade_no", Serial(), nullable=False),
        sa.Column("deposit_no", Serial(), nullable=False),
        sa.Column("amount", Exact(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "trade_day", "trade_no"],
            ["trades.venue", "trades.trading_day", "trades.trade_no"],
            name=op.f("fk_deposit_offers_trade_no"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "deposit_no"],
            ["deposits.venue", "deposits.trading_day", "deposits.deposit_no"],
            name=op.f("fk_deposit_offers_deposit_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "trade_day",
            "trade_no",
            "deposit_no",
            name=op.f("pk_deposit_offers"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "iceberg_parts",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("order_no", Serial(), nullable=False),
        sa.Column("part_no", Serial(), nullable=False),
        sa.Column("shown_at", Moment(), nullable=False),
        sa.Column("quantity", Exact(), nullable=False),
        sa.Column("filled_before", Exact(), nullable=False),
        sa.CheckConstraint(
            "CAST(filled_before AS NUMERIC) >= 0",
            name=op.f("ck_iceberg_parts_filled_before_is_not_negative"),
        ),
        sa.CheckConstraint(
            "CAST(quantity AS NUMERIC) > 0", name=op.f("ck_iceberg_parts_quantity_is_positive")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "order_no"],
            ["orders.venue", "orders.trading_day", "orders.order_no"],
            name=op.f("fk_iceberg_parts_order_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "order_no", "part_no", name=op.f("pk_iceberg_parts")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "loan_orders",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("order_no", Serial(), nullable=False),
        sa.Column("return_date", Day(), nullable=False),
        sa.Column("notice_days", Count()),
        sa.Column("discount", Exact()),
        sa.Column("lower_discount", Exact()),
        sa.Column("upper_discount", Exact()),
        sa.Column("collateral_set_id", Words()),
        sa.Column("rate", Exact()),
        sa.Column("benchmark", Words()),
        sa.Column("amount", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "collateral_set_id"],
            ["collateral_sets.venue", "collateral_sets.collateral_set_id"],
            name=op.f("fk_loan_orders_collateral_set_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "order_no"],
            ["orders.venue", "orders.trading_day", "orders.order_no"],
            name=op.f("fk_loan_orders_order_no"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "order_no", name=op.f("pk_loan_orders")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "obligation_days",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("obligation_id", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("is_met", Flag(), nullable=False),
        sa.Column("is_quoting_met", Flag()),
        sa.Column("is_volume_met", Flag()),
        sa.Column("minutes_quoted", Exact()),
        sa.Column("minutes_offered", Exact()),
        sa.Column("minutes_of_trading", Exact()),
        sa.Column("traded_value", Exact()),
        sa.Column("passive_value", Exact()),
        sa.Column("counted_value", Exact()),
        sa.Column("fees", Exact()),
        sa.Column("passive_fees", Exact()),
        sa.Column("reward", Exact()),
        sa.Column("fixed_reward", Exact()),
        sa.Column("rank", Count()),
        sa.Column("makers_met", Count()),
        sa.Column("contracts", Exact()),
        sa.Column("net_turnover", Exact()),
        sa.Column("quoted_sides", Words()),
        sa.CheckConstraint(
            "quoted_sides = 'both' OR quoted_sides = 'bid' OR quoted_sides = 'offer'",
            name=op.f("ck_obligation_days_quoted_sides"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_obligation_days_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "obligation_id"],
            ["obligations.venue", "obligations.obligation_id"],
            name=op.f("fk_obligation_days_obligation_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "obligation_id",
            "instrument_id",
            name=op.f("pk_obligation_days"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "order_details",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("order_no", Serial(), nullable=False),
        sa.Column("first_order_no", Serial()),
        sa.Column("input_method", Words()),
        sa.Column("status_mask", Serial()),
        sa.Column("is_by_clearing_house", Flag(), nullable=False),
        sa.CheckConstraint(
            "input_method = 'manual' OR input_method = 'stop_loss' OR input_method = 'robot' "
            "OR input_method = 'copy_trading' OR input_method = 'margin_call'",
            name=op.f("ck_order_details_input_method"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "order_no"],
            ["orders.venue", "orders.trading_day", "orders.order_no"],
            name=op.f("fk_order_details_order_no"),
        ),
        sa.PrimaryKeyConstraint("venue", "trading_day", "order_no", name=op.f("pk_order_details")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "quoting_windows",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("obligation_id", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("starts_at", Moment(), nullable=False),
        sa.Column("ends_at", Moment(), nullable=False),
        sa.Column("widest_spread", Exact()),
        sa.Column("least_size", Count()),
        sa.Column("strike_shift", Exact()),
        sa.Column("least_percent", Count()),
        sa.Column("partial_percent", Count()),
        sa.Column("full_percent", Count()),
        sa.Column("is_volatile", Flag(), nullable=False),
        sa.Column("seconds_quoted", Count(), nullable=False),
        sa.Column("average_spread", Exact()),
        sa.Column("first_quoted_at", Moment()),
        sa.Column("trade_count", Count()),
        sa.Column("contracts", Count()),
        sa.Column("position", Exact()),
        sa.Column("passive_percent", Exact()),
        sa.CheckConstraint(
            "starts_at < ends_at", name=op.f("ck_quoting_windows_starts_before_it_ends")
        ),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_quoting_windows_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "obligation_id"],
            ["obligations.venue", "obligations.obligation_id"],
            name=op.f("fk_quoting_windows_obligation_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "obligation_id",
            "instrument_id",
            "starts_at",
            name=op.f("pk_quoting_windows"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "series_windows",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("obligation_id", Words(), nullable=False),
        sa.Column("underlying_id", Words(), nullable=False),
        sa.Column("expiry_date", Day(), nullable=False),
        sa.Column("starts_at", Moment(), nullable=False),
        sa.Column("average_percent", Exact()),
        sa.Column("passive_percent", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "obligation_id"],
            ["obligations.venue", "obligations.obligation_id"],
            name=op.f("fk_series_windows_obligation_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "underlying_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_series_windows_underlying_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "obligation_id",
            "underlying_id",
            "expiry_date",
            "starts_at",
            name=op.f("pk_series_windows"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "trade_sides",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("trade_no", Serial(), nullable=False),
        sa.Column("direction", Words(), nullable=False),
        sa.Column("firm_id", Words(), nullable=False),
        sa.Column("account_id", Words(), nullable=False),
        sa.Column("subaccount", Words()),
        sa.Column("client_code", Words()),
        sa.Column("order_no", Serial()),
        sa.Column("derivatives_section", Words()),
        sa.Column("exchange_fee", Exact()),
        sa.Column("clearing_fee", Exact()),
        sa.Column("technology_fee", Exact()),
        sa.Column("fee_currency", Words()),
        sa.Column("variation_margin", Exact()),
        sa.Column("swap_margin", Exact()),
        sa.Column("dividend_margin", Exact()),
        sa.Column("premium", Exact()),
        sa.Column("currency_premium", Exact()),
        sa.Column("flags", Serial()),
        sa.Column("technical_reason", Words()),
        sa.Column("is_requested", Flag()),
        sa.Column("stamp_duty", Exact()),
        sa.Column("stamp_duty_price", Exact()),
        sa.CheckConstraint(
            "direction = 'buy' OR direction = 'sell'", name=op.f("ck_trade_sides_direction")
        ),
        sa.CheckConstraint(
            "technical_reason = 'member_default_repo' OR technical_reason = "
            "'member_default_sale' OR technical_reason = 'clearing_house_default_repo' OR "
            "technical_reason = 'clearing_house_default_sale' OR technical_reason = "
            "'asset_borrowing' OR technical_reason = 'forced_close' OR technical_reason = "
            "'position_transfer' OR technical_reason = 'option_exercise' OR technical_reason "
            "= 'option_expiry' OR technical_reason = 'future_execution' OR technical_reason ="
            " 'collateral_transfer' OR technical_reason = 'balancing' OR technical_reason = "
            "'cross_default' OR technical_reason = 'failed_delivery' OR technical_reason = "
            "'perpetual_exit' OR technical_reason = 'forced_perpetual_exit' OR "
            "technical_reason = 'perpetual_roll'",
            name=op.f("ck_trade_sides_technical_reason"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "account_id"],
            ["accounts.venue", "accounts.firm_id", "accounts.account_id"],
            name=op.f("fk_trade_sides_account_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "firm_id", "client_code"],
            ["clients_keys.venue", "clients_keys.firm_id", "clients_keys.client_code"],
            name=op.f("fk_trade_sides_client_code"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "order_no"],
            ["orders.venue", "orders.trading_day", "orders.order_no"],
            name=op.f("fk_trade_sides_order_no"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "trade_no"],
            ["trades.venue", "trades.trading_day", "trades.trade_no"],
            name=op.f("fk_trade_sides_trade_no"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "trading_day", "trade_no", "direction", name=op.f("pk_trade_sides")
        ),
        sqlite_with_rowid=False,
    )
    op.create_index(
        "ix_trade_sides_firm", "trade_sides", ["firm_id", "venue", "trading_day"], unique=False
    )
    op.create_table(
        "turnover_terms",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("obligation_id", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("valid_from", Day(), nullable=False),
        sa.Column("first_contracts_target", Exact()),
        sa.Column("second_contracts_target", Exact()),
        sa.Column("first_fees_target", Exact()),
        sa.Column("second_fees_target", Exact()),
        sa.Column("net_buying_limit", Exact()),
        sa.Column("net_selling_limit", Exact()),
        sa.ForeignKeyConstraint(
            ["venue", "instrument_id"],
            ["instruments_keys.venue", "instruments_keys.instrument_id"],
            name=op.f("fk_turnover_terms_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["venue", "obligation_id"],
            ["obligations.venue", "obligations.obligation_id"],
            name=op.f("fk_turnover_terms_obligation_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue", "obligation_id", "instrument_id", "valid_from", name=op.f("pk_turnover_terms")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "obligation_intervals",
        sa.Column("venue", Words(), nullable=False),
        sa.Column("trading_day", Day(), nullable=False),
        sa.Column("obligation_id", Words(), nullable=False),
        sa.Column("instrument_id", Words(), nullable=False),
        sa.Column("period", Words(), nullable=False),
        sa.Column("is_met", Flag(), nullable=False),
        sa.Column("minutes_quoted", Exact(), nullable=False),
        sa.Column("passive_value", Exact(), nullable=False),
        sa.Column("passive_fees", Exact(), nullable=False),
        sa.ForeignKeyConstraint(
            ["venue", "trading_day", "obligation_id", "instrument_id"],
            [
                "obligation_days.venue",
                "obligation_days.trading_day",
                "obligation_days.obligation_id",
                "obligation_days.instrument_id",
            ],
            name=op.f("fk_obligation_intervals_instrument_id"),
        ),
        sa.PrimaryKeyConstraint(
            "venue",
            "trading_day",
            "obligation_id",
            "instrument_id",
            "period",
            name=op.f("pk_obligation_intervals"),
        ),
        sqlite_with_rowid=False,
    )
