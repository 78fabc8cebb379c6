//! Declarations. Their actions tell `scopes` what each name means.

parsegen::rules! {
    pub(super) rules;

    Declaration as "a declaration" -> $(Specifiers | Initialized) ";" | StaticAssertion;

    // A name is in scope as soon as its declarator ends. The meaning is handed on to the next declarator.
    Declared: Meaning
        -> $meaning:$(Specifiers | Initialized ,) $it:$(Declarator(AnyName) | OldDeclarator)
        => { scopes.declare(it.name, meaning, $span(it).start); meaning };
    Initialized: Meaning -> Declared $(= Initializer)?;

    // After one specifier of a type, a type's name can only be what is declared: `T T;`.
    Specified(Other): Meaning
        -> $before:$(Other)* NamedType $after:$(Other)* => { Meaning::of([before, after]) }
        |  $before:$(Other)* $after:$(BasicType $(Other)*)+ => { Meaning::of(after.into_iter().chain([before])) };

    Specifiers as "a type": Meaning -> Specified(Specifier);
    Specifier: Meaning
        -> typedef => { Meaning::Type }
        |  $(extern | static | "_Thread_local" | auto | register | inline | "_Noreturn") => { Meaning::Object }
        |  Modifier;
    Modifier: Meaning -> $(Qualifier | Alignment) => { Meaning::Object };

    BasicType -> void | char | short | int | long | float | double | signed | unsigned | "_Bool" | "_Complex";
    NamedType -> TypeName
              |  "_Atomic" ( Type )
              |  $(struct | union) $($(AnyName)? { $(Member)+ } | AnyName)
              |  enum $($(AnyName)? { $(Enumerator),+ $(,)? } | AnyName);
    // Before a bracket, `_Atomic` names a type.
    Qualifier -> const | restrict | volatile | "_Atomic" $shift;
    Alignment -> "_Alignas" ( $(Type | Conditional) );

    // Members have names of their own, and hide nothing.
    Member as "a member"
        -> Qualified $(Declarator(AnyName) $(: Conditional)? | : Conditional),* ";"
        |  StaticAssertion;
    Qualified as "a type" -> Specified(Modifier);

    Enumerator -> $name:AnyName $(= Conditional)? => { scopes.declare(name, Meaning::Object, $span.start) };

    // `Inner` is what may follow a bracket. In a parameter, `(T)` is a list of parameters if `T` is a type.
    Declarator(Inner): Declarator<'input> -> $_:$(Pointer)? Direct(AnyName, Inner);
    Direct(Own, Inner): Declarator<'input>
        -> $name:Own => { Declarator::named(name) }
        |  ( $(Pointer Direct(AnyName, Inner) | Direct(Inner, Inner)) )
        |  $it:Direct(Own, Inner) Size => { it }
        |  $it:Direct(Own, Inner) $parameters:Parameters => { it.with_parameters(parameters) };

    // Only this kind may have declarations before its body, or any missing `;` would begin a function.
    OldDeclarator: Declarator<'input> -> $_:$(Pointer)? OldDirect;
    OldDirect: Declarator<'input>
        -> $it:Direct(AnyName, AnyName) ( $(Name),+ ) => { it.with_parameters(Vec::new()) }
        |  ( OldDeclarator )
        |  $it:OldDirect $(Size | Parameters) => { it };

    Pointer -> $(* $(Qualifier)*)+;
    Size -> [ $(Qualifier)* $(Assignment | *)? ]
         |  [ $(static $(Qualifier)* | $(Qualifier)+ static) Assignment ];

    Parameters: Vec<(&'input str, Meaning)> -> ( $($(Parameter),+ $(, ...)?)? ) => { scopes.leave($span.start) };
    Parameter as "a parameter"
        -> Specifiers $it:Declarator(Name) => { scopes.declare(it.name, Meaning::Object, $span.start) }
        |  Specifiers $(Abstract)?;

    Type as "a type" -> Qualified $(Abstract)?;
    Abstract -> Pointer | $(Pointer)? DirectAbstract;
    DirectAbstract -> ( Abstract ) | $(DirectAbstract)? $(Size | Parameters);

    Initializer -> Assignment | Initializers;
    Initializers -> { $($($(Designator)+ =)? Initializer),+ $(,)? };
    Designator -> [ Conditional ] | . AnyName;

    StaticAssertion -> "_Static_assert" ( Conditional , $(String)+ ) ";";
}
