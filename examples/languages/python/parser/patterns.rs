//! The cases of a `match` statement.

parsegen::rules! {
    pub(super) rules;

    Case -> case $(Pattern | Element , $(List(Element))?) $(if Named)? Suite;
    Pattern as "a pattern" -> $(Closed)"|"+ $(as Name)?;
    Element -> Pattern | * Name;
    Closed -> Literal
           |  Name
           |  Dotted
           |  ( $(Pattern | Element , $(List(Element))?)? )
           |  [ $(List(Element))? ]
           |  { $($($(Entry),+ $(, ** Name)? | ** Name) $(,)?)? }
           |  $(Name | Dotted) ( $($($(Pattern),+ $(, KeywordPattern)* | $(KeywordPattern),+) $(,)?)? );
    Literal -> $(-)? $(Number $($(+ | -) Imaginary)? | Imaginary) | Strings | "None" | "True" | "False";
    Dotted -> $(Name | Dotted) . Name;
    Entry -> $(Literal | Dotted) : Pattern;
    KeywordPattern -> Name = Pattern;
}
