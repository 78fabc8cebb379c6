//! The syntax tree of a query. Names, operators and literals are as written.

#[derive(Debug, PartialEq)]
pub struct Select<'a> {
    pub is_distinct: bool,
    pub columns: Vec<Column<'a>>,
    pub from: Vec<Table<'a>>,
    pub filter: Option<Expr<'a>>,
    pub group_by: Vec<Expr<'a>>,
    pub having: Option<Expr<'a>>,
    pub order_by: Vec<Order<'a>>,
    pub limit: Option<u64>,
    pub offset: Option<u64>,
}

#[derive(Debug, PartialEq)]
pub enum Column<'a> {
    /// `*` or `table.*`
    All(Option<&'a str>),
    /// With its alias.
    Expr(Expr<'a>, Option<&'a str>),
}

#[derive(Debug, PartialEq)]
pub enum Table<'a> {
    /// With its alias.
    Named(&'a str, Option<&'a str>),
    Subquery(Box<Select<'a>>, &'a str),
    Join(Join, Box<[Table<'a>; 2]>, Option<Expr<'a>>),
}

#[derive(Debug, PartialEq)]
pub enum Join {
    Inner,
    Left,
    Right,
    Full,
    Cross,
}

#[derive(Debug, PartialEq)]
pub struct Order<'a> {
    pub key: Expr<'a>,
    pub is_descending: bool,
    pub nulls_first: Option<bool>,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Literal(&'a str),
    /// With its table, if that is given.
    Column(Option<&'a str>, &'a str),
    /// `count(*)` has no arguments.
    Call(&'a str, Vec<Expr<'a>>),
    Not(Box<Expr<'a>>),
    Negate(Box<Expr<'a>>),
    Binary(&'a str, Box<[Expr<'a>; 2]>),
    IsNull(Box<Expr<'a>>),
    Between(Box<[Expr<'a>; 3]>),
    InList(Box<Expr<'a>>, Vec<Expr<'a>>),
    InQuery(Box<Expr<'a>>, Box<Select<'a>>),
    /// Each condition with its result, then the result after `ELSE`.
    Case(Vec<(Expr<'a>, Expr<'a>)>, Option<Box<Expr<'a>>>),
    Exists(Box<Select<'a>>),
    Subquery(Box<Select<'a>>),
}

impl Expr<'_> {
    pub fn negated_if(self, not: Option<&str>) -> Self {
        if not.is_some() { Expr::Not(Box::new(self)) } else { self }
    }
}
