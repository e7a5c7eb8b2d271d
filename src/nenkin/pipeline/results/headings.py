"""The columns that a user's table of pension figures may have: their kinds, and their Japanese headings."""

from nenkin.files.units import Kind

# Rates of change or of return over one year.
YEARLY_RATES = (
    *("return_rate", "discount_rate", "inflation", "real_wage_growth", "slide_rate"),
    *("wage_growth", "scheme_wage_growth", "revision", "revision_new", "revision_older"),
    *("previous_wage_growth", "previous_scheme_wage_growth", "previous_revision"),
)
SHARES = (
    *("contribution_rate", "full_funding_rate", "death_rate", "share"),
    *("replacement_total", "replacement_basic", "replacement_earnings", "replacement_at_65"),
)
RESERVES = ("opening_reserve", "reserve")
# In any pension account these are of like size, and of like size to the reserve.
MAIN_FLOWS = (
    *("income", "contributions", "state_subsidy", "outgo", "benefits", "total_remuneration"),
    *("total_cost", "net_expenditure", "basic_contribution", "basic_cost"),
)
OTHER_AMOUNTS = (
    *("investment_income", "other_income", "other_outgo", "impairment", "extra_subsidy", "subsidy"),
    *(
        "past_service_outgo",
        "past_service_subsidy",
        "amendment_past",
        "amendment_future",
        "contribution_asset",
    ),
    *("transfers_paid", "transfers_received", "legacy_reimbursement", "basic_subsidy", "earnings"),
    *("benefits_old_age", "benefits_disability", "benefits_survivor", "contribution", "special_subsidy"),
)
HEAD_COUNTS = (
    *("insured", "old_age_long", "old_age_short", "disability", "survivor", "population", "contributors"),
    *("category1", "category3", "private", "national_civil", "local_civil", "private_school", "total"),
)
_BY_KIND: dict[Kind, tuple[str, ...]] = {
    "rate": (*YEARLY_RATES, *SHARES),
    "yen": (*RESERVES, *MAIN_FLOWS, *OTHER_AMOUNTS),
    "persons": HEAD_COUNTS,
}
KINDS = {column: kind for kind, columns in _BY_KIND.items() for column in columns}

# A merged heading is read from the top, so 収入 over その他 is 収入その他.
_JAPANESE = {
    "age": "年齢",
    "scheme": "制度",
    "income": "収入合計 収入計 収入総額 収入",
    "contributions": "保険料収入 保険料",
    "state_subsidy": "国庫負担 国庫・公経済負担 国庫負担額",
    "investment_income": "運用収入 運用損益",
    "other_income": "その他収入 その他の収入",
    "outgo": "支出合計 支出計 支出総額 支出",
    "benefits": "給付費 独自給付 独自給付費",
    "basic_contribution": "基礎年金拠出金",
    "other_outgo": "その他支出 その他の支出",
    "opening_reserve": "前年度末積立金 年度初積立金 年度始積立金 期首積立金",
    "reserve": "年度末積立金 期末積立金 積立金",
    "reserve_ratio": "積立度合 積立度合い",
    "total_remuneration": "標準報酬総額 総報酬額 総報酬",
    "return_rate": "名目運用利回り 運用利回り（名目） 運用利回り",
    "discount_rate": "割引率",
    "inflation": "物価上昇率",
    "wage_growth": "名目賃金上昇率 賃金上昇率（名目） 賃金上昇率",
    "real_wage_growth": "実質賃金上昇率 実質賃金上昇率（対物価） 賃金上昇率（実質＜対物価＞）",
    "revision": "年金改定率 年金額改定率 改定率",
    "slide_rate": "スライド調整率",
    "contribution_rate": "保険料率",
    "insured": "被保険者数 被保険者",
    "old_age_long": "老齢相当 老齢・退年相当",
    "old_age_short": "通老相当 通老・通退相当",
    "population": "人口",
    "death_rate": "死亡率",
    "replacement_total": "所得代替率 所得代替率合計",
    "replacement_basic": "所得代替率基礎",
    "replacement_earnings": "所得代替率比例",
}
ALIASES = {heading: column for column, headings in _JAPANESE.items() for heading in headings.split()}

SCHEME_ALIASES = {
    **dict.fromkeys(("employees", "厚生年金", "厚生年金計"), "all"),
    **dict.fromkeys(("旧厚生年金", "厚生年金勘定"), "private"),
    "国共済": "national_civil",
    "地共済": "local_civil",
    "私学共済": "private_school",
    "国民年金": "national",
}
