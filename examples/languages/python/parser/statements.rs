//! Statements, with the targets of assignments and the parameters of functions.

parsegen::rules! {
    pub(super) rules;

    // Simple statements

    Target -> $(*)? $(Single(Target) | ( $(Target , $(List(Target))?)? ) | [ $(List(Target))? ]) $try;
    inline Single(Inner) -> Name | Primary . Name | Primary [ List(Slice) ] | ( Inner );
    Variable -> Single(Variable) $try;
    Deleted -> Name $try | Primary . Name $try | Primary [ List(Slice) ] $try
            |  ( $(List(Deleted))? ) $try | [ $(List(Deleted))? ] $try;

    inline Value -> Expressions | Yield;

    Simple as "a statement"
        -> $(List(Target) =)* Value
        |  Variable Augment Value
        |  Variable : Expression $(= Value)?
        |  assert Expression $(, Expression)?
        |  pass | break | continue
        |  del List(Deleted)
        |  return $(Expressions)?
        |  raise $(Expression $(from Expression)?)?
        |  import $(Module $(as Name)?),+
        |  from $($(. | ...)* Module | $(. | ...)+) import $($(Imported),+ | ( List(Imported) ) | *)
        |  $(global | nonlocal) $(Name),+;

    inline Augment as "an assignment"
        -> += | -= | *= | @= | /= | "//=" | %= | **= | >>= | <<= | &= | ^= | "|=";
    Module -> $(Name).+;
    Imported -> Name $(as Name)?;

    // Compound statements

    Statement as "a statement"
        -> Line
        |  if Named Suite $(elif Named Suite)* $(Else)?
        |  while Named Suite $(Else)?
        |  $(async)? for List(Target) in Expressions Suite $(Else)?
        |  try Suite $($($(Except)+ | $(ExceptGroup)+) $(Else)? $(Finally)? | Finally)
        |  $(async)? with $(( List(WithItem) ) | $(WithItem),+) Suite
        |  match $(Named | Item , $(List(Item))?) : Newline Indent $(Case)+ Dedent
        |  $(Decorator)* $(async)? def Name ( $(Parameters(Parameter, StarParameter))? ) $("->" Expression)? Suite
        |  $(Decorator)* class Name $(( $(Arguments)? ))? Suite;

    inline Line -> $(Simple)";"+ $(";")? Newline;
    Suite -> : $(Line | Newline Indent $(Statement)+ Dedent);
    Else -> else Suite;
    Except -> except $(Expression $(as Name)?)? Suite;
    ExceptGroup -> except * Expression $(as Name)? Suite;
    Finally -> finally Suite;
    Decorator -> @ Named Newline;

    // No parameter without a default follows one that has one, until a `*`.
    Parameters(P, Star) -> $(Positional(P) $(, Starred(P, Star))? | Starred(P, Star)) $(,)?;
    inline Positional(P)
        -> $(P),+ $(, / $(, P)*)? $(, Default(P))*
        |  $($(P),+ $(, Default(P))+ | Default(P) $(, Default(P))*) , / $(, Default(P))*
        |  Default(P) $(, Default(P))*;
    inline Starred(P, Star)
        -> * $(Star $(, $(P | Default(P)))* | $(, $(P | Default(P)))+) $(, ** P)?
        |  ** P;
    Default(P) -> P = Expression;
    Parameter -> Name $(: Expression)?;
    StarParameter -> Name $(: $(Expression | * Operation))?;
}
