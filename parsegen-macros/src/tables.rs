//! The static arrays, and the implementation that hands them to the runtime.

use crate::grouping::join;
use crate::lexer::LexerWriter;
use crate::{Emitter, code, forced_inline};
use parsegen_core::Compilation;
use parsegen_core::code::Program;
use parsegen_core::encode::{Encoder, Facts, Form, Machine};
use parsegen_core::lexer::Lexer;
use parsegen_core::lower::Lowered;
use parsegen_core::resolve::Model;
use parsegen_core::theory::{Table, TerminalId};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The encoded tables of a grammar with no errors.
pub struct Tables<'a> {
    pub lowered: &'a Lowered,
    pub lexer: Option<&'a Lexer>,
    /// With `backend code;`.
    pub program: Option<&'a Program>,
    /// Whether it has forks, soft tokens or guards.
    has_choices: bool,
    plain: Machine,
    /// `None` where the plain one serves for both.
    tuned: Option<Machine>,
    vocabulary: Vec<u8>,
    productions: Vec<u8>,
    kinds: Vec<u8>,
}

impl<'a> Tables<'a> {
    pub fn of(compilation: &'a Compilation) -> Option<Self> {
        let parser = compilation.parser.as_ref().filter(|_| !compilation.has_errors())?;
        let lowered = &parser.lowered;
        let lexer = compilation.lexer.as_ref();
        let facts = Facts::of_model(&compilation.model, lowered, lexer);
        let encoder = Encoder {
            grammar: &lowered.grammar,
            sets: &parser.sets,
            table: &parser.table,
            facts: &facts,
        };
        let builds_only_trees = !compilation.model.is_typed && lexer.is_some();
        let is_tuned = matches!(parser.table, Table::Lr(_)) && !builds_only_trees;
        Some(Self {
            lowered,
            lexer,
            program: compilation.program.as_ref(),
            has_choices: lexer.is_some_and(Lexer::has_soft)
                || !compilation.model.guards.is_empty()
                || !parser.table.forks().is_empty(),
            plain: encoder.machine(Form::Plain),
            tuned: is_tuned.then(|| encoder.machine(Form::Tuned)),
            vocabulary: encoder.vocabulary(),
            productions: encoder.productions(),
            kinds: encoder.kinds(),
        })
    }

    pub fn tuned(&self) -> &Machine {
        self.tuned.as_ref().unwrap_or(&self.plain)
    }

    /// The text of a token that is not cut from the input.
    pub fn stand_in<'s>(&'s self, model: &'s Model, terminal: TerminalId) -> &'s str {
        let terminal = model.lexed_as(terminal);
        let own = model.terminals[terminal.index()].text.as_deref();
        own.or_else(|| self.lexer?.stand_in(terminal)).unwrap_or("")
    }
}

/// One token for a whole array: the macro runs unoptimised, and the compiler checks every token.
fn array(name: &str, bytes: &[u8]) -> TokenStream {
    let name = format_ident!("{name}");
    let length = bytes.len();
    let literal = Literal::byte_string(bytes);
    quote!(static #name: [u8; #length] = *#literal;)
}

impl Emitter<'_> {
    /// An array, and the constant that finds its fields while the user's crate compiles.
    fn record(&self, name: &str, ty: &str, bytes: Option<&Vec<u8>>) -> TokenStream {
        let private = &self.private;
        let bytes_name = format!("{name}_BYTES");
        let array = array(&bytes_name, bytes.map_or(&[], Vec::as_slice));
        let name = format_ident!("{name}");
        let ty = format_ident!("{ty}");
        let bytes_name = format_ident!("{bytes_name}");
        quote!(#array const #name: #private::#ty = #private::#ty::decode(&#bytes_name);)
    }

    fn machine(&self, prefix: &str, machine: Option<&Machine>) -> TokenStream {
        let (names, decode) = match machine.is_some_and(|machine| machine.is_predictive) {
            true => (["PREDICT", "CODE", "LAYOUT"], quote!(predictive)),
            false => (["ACTION", "GOTO", "LAYOUT"], quote!(shift_reduce)),
        };
        let contents =
            machine.map_or([&[][..]; 3], |it| [&it.arrays[0], &it.arrays[1], &it.layout]);
        let mut arrays = TokenStream::new();
        let mut arguments = TokenStream::new();
        for index in 0..names.len() {
            let name = format!("{prefix}{}", names[index]);
            arrays.extend(array(&name, contents[index]));
            let name = format_ident!("{name}");
            arguments.extend(quote!(&#name,));
        }
        let items =
            self.record(&format!("{prefix}ITEMS"), "Lists", machine.map(|machine| &machine.items));
        let private = &self.private;
        let name = format_ident!("{prefix}MACHINE");
        quote!(#arrays #items const #name: #private::Machine = #private::Machine::#decode(#arguments);)
    }

    pub fn grammar(&self, tables: Option<&Tables<'_>>) -> TokenStream {
        let Self { private, home, .. } = self;
        let records = [
            self.record("VOCABULARY", "Vocabulary", tables.map(|it| &it.vocabulary)),
            self.record("PRODUCTIONS", "Productions", tables.map(|it| &it.productions)),
            self.record("KINDS", "Kinds", tables.map(|it| &it.kinds)),
            self.machine("", tables.map(Tables::tuned)),
        ];
        let plain = match tables.filter(|tables| tables.tuned.is_some()) {
            Some(tables) => self.machine("PLAIN_", Some(&tables.plain)),
            None => {
                quote!(const PLAIN_MACHINE: #private::Machine = MACHINE; const PLAIN_ITEMS: #private::Lists = ITEMS;)
            }
        };
        let lexer =
            self.spec.extern_type.is_none().then(|| self.lexer(tables.and_then(|it| it.lexer)));
        let has_choices = tables.is_some_and(|it| it.has_choices);
        let held = if has_choices { quote!(#private::VecDeque<__K>) } else { quote!(()) };
        let extenders = self.model.extenders.iter().map(|path| join(path.clone(), self.source));
        let inline = forced_inline();
        code! {
            const _: () = {
                // Outside the block of the tables, whose names must not hide the user's.
                const __EXTENDERS: &[#private::Extend] = &[#(#extenders),*];
                const _: () = {
                    use ::core::primitive::{bool, u8, u32, usize};

                    impl #private::Grammar for #home::Grammar {
                        type Kind = #home::SyntaxKind;
                        type Held<__K> = #held;

                        const HAS_CHOICES: bool = #has_choices;

                        #inline
                        fn vocabulary(self) -> &'static #private::Vocabulary {
                            &VOCABULARY
                        }

                        #inline
                        fn machine(self, __form: #private::Form) -> &'static #private::Machine {
                            match __form { #private::Form::Plain => &PLAIN_MACHINE, #private::Form::Tuned => &MACHINE }
                        }

                        #inline
                        fn items(self, __form: #private::Form) -> &'static #private::Lists {
                            match __form { #private::Form::Plain => &PLAIN_ITEMS, #private::Form::Tuned => &ITEMS }
                        }

                        #inline
                        fn productions(self) -> &'static #private::Productions {
                            &PRODUCTIONS
                        }

                        #inline
                        fn kinds(self) -> (&'static #private::Kinds, &'static [#home::SyntaxKind]) {
                            (&KINDS, #home::SyntaxKind::__ALL)
                        }
                    }
                    #lexer
                    #(#records)*
                    #plain
                };
            };
        }
    }

    fn lexer(&self, lexer: Option<&Lexer>) -> TokenStream {
        let Self { private, home, .. } = self;
        let lexicon = self.record("LEXICON", "Lexicon", lexer.map(Lexer::encode).as_ref());
        let has_soft = lexer.is_some_and(Lexer::has_soft);
        let has_looks = lexer.is_some_and(|it| it.looks.is_some());
        let has_layout = lexer.is_some_and(|it| it.layout.is_some());
        let has_keywords = lexer.is_some_and(|it| !it.keywords.is_empty());
        let has_effects = lexer.is_some_and(Lexer::has_effects);
        let method = lexer.map(|lexer| LexerWriter { private, home }.method(&lexer.plan()));
        let inline = forced_inline();
        code! {
            impl #private::Lex for #home::Grammar {
                const HAS_SOFT: bool = #has_soft;
                const HAS_LOOKS: bool = #has_looks;
                const HAS_LAYOUT: bool = #has_layout;
                const HAS_KEYWORDS: bool = #has_keywords;
                const HAS_EFFECTS: bool = #has_effects;

                #inline
                fn lexicon(self) -> (&'static #private::Lexicon, &'static [#private::Extend]) {
                    (&LEXICON, __EXTENDERS)
                }

                #method
            }
            #lexicon
        }
    }
}
