//! Expressions, from those that bind tightest.

parsegen::rules! {
    pub(super) rules;

    left or;
    left and;
    precedence not;
    left "|";
    left ^;
    left &;
    left << >>;
    left + -;
    left * @ / "//" %;
    precedence sign;
    right **;

    Primary -> Name $try
            |  Number | Imaginary | Strings | "None" | "True" | "False" | ...
            |  ( ) $try
            |  [ ] $try
            |  ( $(Named | Yield | Item , $(List(Item))? | Comprehension) )
            |  [ $(List(Item) | Comprehension) ]
            |  { $(List(Item) | Comprehension | List(KeyDatum) | Expression : Expression $(For)+)? }
            |  Primary . Name $try
            |  Primary [ List(Slice) ] $try
            |  Primary ( $(Arguments | Comprehension)? );

    inline Strings -> $(String)+ | $(Bytes)+;
    // `with (a, b):` parses both ways, and the alternative that stands first wins.
    WithItem -> Expression $(as Target)? $try;
    Item -> Named $try | * Operation;
    KeyDatum -> Expression : Expression | ** Operation;
    Comprehension -> Named $(For)+;
    For -> $(async)? for List(Target) in Test $(if Test)*;
    Yield -> yield $(Expressions | from Expression)?;

    Slice -> Named | * Expression | $(Expression)? : $(Expression)? $(: $(Expression)?)?;

    Arguments -> $($(Named | StarArgument),+ $(, Keywords)? | Keywords) $(,)?;
    inline Keywords -> Keyword $(, $(Keyword | StarArgument))* $(, Mappings)? | Mappings;
    inline Mappings -> MappingArgument $(, $(Keyword | MappingArgument))*;
    Keyword -> Name = Expression;
    StarArgument -> * Expression;
    MappingArgument -> ** Expression;

    Operation as "an expression"
        -> $(await)? Primary
        |  $(+ | - | ~) Operation $prec(sign)
        |  Operation Operator Operation;
    inline Operator as "an operator" -> ** | * | @ | / | "//" | % | + | - | << | >> | & | ^ | "|";

    Test as "an expression" -> Operation $(Comparator Operation)* | not Test | Test $(and | or) Test;
    inline Comparator as "an operator" -> < | > | == | >= | <= | != | is $(not)? | $(not)? in;

    Expression as "an expression"
        -> Test $(if Test else Expression)?
        |  lambda $(Parameters(Name, Name))? : Expression;

    inline Named -> $(Name :=)? Expression;
    Expressions as "an expression" -> List($(Expression | * Operation));
}
