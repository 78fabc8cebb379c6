//! Expressions, from those that bind tightest.

parsegen::rules! {
    pub(super) rules;

    left "||";
    left &&;
    left "|";
    left ^;
    left &;
    left == !=;
    left < > <= >=;
    left << >>;
    left + -;
    left * / %;

    Postfix -> Name
            |  Constant
            |  $(String)+
            |  ( Expression )
            |  "_Generic" ( Assignment $(, $(Type | default) : Assignment)+ )
            |  Postfix [ Expression ]
            |  Postfix ( $(Assignment),* )
            |  Postfix $(. | "->") AnyName
            |  Postfix $(++ | --)
            |  ( Type ) Initializers;

    Unary -> Postfix
          |  $(++ | -- | sizeof) Unary
          |  $(& | * | + | - | ~ | !) Cast
          |  $(sizeof | "_Alignof") ( Type );

    Cast -> Unary | ( Type ) Cast;

    Binary as "an expression" -> Cast | Binary Operator Binary;
    inline Operator as "an operator"
        -> * | / | % | + | - | << | >> | < | > | <= | >= | == | != | & | ^ | "|" | && | "||";

    Conditional as "an expression" -> Binary $(? Expression : Conditional)?;

    Assignment as "an expression" -> Conditional | Unary Assign Assignment;
    inline Assign as "an assignment" -> = | *= | /= | %= | += | -= | <<= | >>= | &= | ^= | "|=";

    Expression as "an expression" -> $(Assignment),+;
}
