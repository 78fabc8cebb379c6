//! Statements, and the scopes that they end.

parsegen::rules! {
    pub(super) rules;

    Statement as "a statement"
        -> $(AnyName | case Conditional | default) : Statement
        |  $(Expression)? ";"
        |  Scoped($(Block | Selection | Iteration))
        |  $(goto AnyName | continue | break | return $(Expression)?) ";";

    Block -> { $(Declaration | Statement)* };
    Selection -> if ( Expression ) Body $(else Body)? $shift
              |  switch ( Expression ) Body;
    Iteration -> while ( Expression ) Body
              |  do Body while ( Expression ) ";"
              |  for ( $(Declaration | $(Expression)? ";") $(Expression)? ";" $(Expression)? ) Body;
    inline Body -> Scoped(Statement);

    Scoped(X) -> X => { scopes.leave($span.start); };
}
