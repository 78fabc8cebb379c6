//! The body of one function: its choices as `match`, and its jumps as `break` and `continue`.

use super::{CodeWriter, function_name};
use crate::{code, label, local};
use parsegen_core::code::{Arm, Choice, Function, Group, Jump, Move, Next, State, Target, Work};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// Each label nests the code one level deeper, and the compiler recurses on that.
const MOST_LABELLED_ARMS: usize = 32;

pub struct BlockWriter<'a> {
    writer: &'a CodeWriter<'a>,
    function: &'a Function,
    /// By slot: the choices that the code at hand stands in.
    open: Vec<Open<'a>>,
}

struct Open<'a> {
    choice: &'a Choice,
    /// The group whose code is being written; `None` for the arms.
    group: Option<usize>,
}

impl<'a> BlockWriter<'a> {
    pub fn new(writer: &'a CodeWriter<'a>, function: &'a Function) -> Self {
        Self { writer, function, open: Vec::new() }
    }

    /// Each group's code follows a block that holds all code before it, so any of that can break to it. With
    /// no `link` the token is read already.
    pub fn choice(&mut self, choice: &'a Choice, link: Option<TokenStream>) -> TokenStream {
        let slot = self.open.len();
        self.open.push(Open { choice, group: None });
        let mut body = self.arms(choice, link);
        for (index, group) in choice.groups.iter().enumerate() {
            self.open[slot].group = Some(index);
            body = self.group(group, index, &body);
        }
        self.open.pop();
        let start = local("start", slot + 1);
        quote!(let #start: ::core::primitive::usize; #body)
    }

    /// A few arms follow blocks as groups do, so that the lexer can break to them. Many stand in one `match`.
    fn arms(&mut self, choice: &'a Choice, link: Option<TokenStream>) -> TokenStream {
        let slot = self.open.len();
        let has_labels = link.is_some() && choice.arms.len() <= MOST_LABELLED_ARMS;
        let arm_label = |index: usize| label(&format!("arm_{slot}"), index as u32);
        let go_to_arm = |terminal| {
            let index = choice.arms.iter().position(|arm| arm.terminals.contains(&terminal))?;
            let label = arm_label(index);
            has_labels.then(|| quote!(break #label))
        };
        let read = link.map(|link| self.writer.read(choice, &link, &go_to_arm));
        let start = local("start", slot);
        let mut cases = TokenStream::new();
        let mut labelled = Vec::new();
        for (index, arm) in choice.arms.iter().enumerate() {
            let terminals = arm.terminals.iter().map(|&terminal| Literal::u32_unsuffixed(terminal));
            let label = arm_label(index);
            let work = self.arm(arm);
            let work = code!(#start = __token.start; #work);
            if has_labels {
                cases.extend(quote!(#(#terminals)|* => break #label,));
                labelled.push((label, work));
            } else {
                cases.extend(quote!(#(#terminals)|* => { #work }));
            }
        }
        let stop = self.writer.stop();
        let mut body = code!(#read match __token.terminal { #cases _ => #stop });
        for (label, work) in labelled {
            body = quote!(#label: { #body } #work);
        }
        body
    }

    fn group(&mut self, group: &Group, index: usize, before: &TokenStream) -> TokenStream {
        let slot = self.open.len();
        let targets = &self.open[slot - 1].choice.targets;
        let value = local("value", slot);
        let forward = label(&format!("to_{slot}"), index as u32);
        let again = label(&format!("again_{slot}"), index as u32);
        if let [only] = group.members[..] {
            let work = self.target(&targets[only]);
            let work = if group.is_loop { quote!(#again: loop { #work }) } else { work };
            return quote!(let mut #value = #forward: { #before }; #work);
        }
        let mut arms = TokenStream::new();
        for (place, &member) in group.members.iter().enumerate() {
            let pattern = self.writer.either(place, group.members.len(), quote!(mut #value));
            let work = self.target(&targets[member]);
            arms.extend(quote!(#pattern => { #work }));
        }
        let next = local("next", slot);
        let inferred = self.writer.either_type(&vec![quote!(_); group.members.len()]);
        quote!(let mut #next: #inferred = #forward: { #before }; #again: loop { match #next { #arms } })
    }

    fn arm(&mut self, arm: &'a Arm) -> TokenStream {
        let Next::Jump(jump) = arm.then else { return self.next(&arm.then) };
        let own = local("value", jump.slot);
        let push = match arm.first {
            Move::Shift => {
                let value = self.writer.token_value(&own, arm.terminals[0]);
                code!(__end = __token.end; #value)
            }
            _ => quote!(let mut #own = ();),
        };
        let target = &self.open[jump.slot - 1].choice.targets[jump.target];
        let then = match target.is_in_arm {
            true => self.target(target),
            false => self.jump(jump, Some(own.to_token_stream())),
        };
        quote!(#push #then)
    }

    /// The code for a slot that has just got its value.
    fn target(&mut self, target: &'a Target) -> TokenStream {
        let slot = self.open.len();
        let end = local("end", slot);
        let link = local("link", slot);
        let mut output = code!(let #end = __end;);
        if let Some(state) = target.work.state().filter(|_| !self.writer.reads_text()) {
            let value = self.link(slot, state);
            output.extend(quote!(let #link = #value;));
        }
        let read = target.reads.then(|| link.to_token_stream());
        if let (Some(link), Work::Call(_, function, _)) = (&read, &target.work)
            && self.writer.program.functions[*function].takes_lookahead
        {
            output.extend(self.writer.read(self.choice_of(target), link, &|_| None));
        }
        output.extend(match &target.work {
            Work::Reduce(next) => self.next(next),
            Work::Choose(_, choice) => self.choice(choice, read),
            Work::Call(_, function, after) => self.call(*function, after),
        });
        output
    }

    fn link(&self, slot: usize, State { stacked, .. }: State) -> TokenStream {
        let private = &self.writer.emitter.private;
        let below = local("link", slot - 1);
        quote!(&#private::Link { state: #stacked, below: ::core::option::Option::Some(#below) })
    }

    fn choice_of(&self, target: &'a Target) -> &'a Choice {
        match &target.work {
            Work::Choose(_, choice) => choice,
            Work::Call(_, function, _) => &self.writer.program.functions[*function].body,
            Work::Reduce(_) => unreachable!("a reduction reads no token"),
        }
    }

    fn call(&mut self, index: usize, after: &'a [Next]) -> TokenStream {
        let slot = self.open.len();
        let callee = &self.writer.program.functions[index];
        let name = function_name(index);
        let private = &self.writer.emitter.private;
        let input = if self.writer.reads_text() {
            code!(__text)
        } else {
            local("link", slot).into_token_stream()
        };
        let lookahead = callee.takes_lookahead.then(|| code!(__token));
        let deeper = callee.is_recursive.then(|| quote!(+ 1));
        let mut arms = TokenStream::new();
        for (place, (&exit, next)) in callee.exits.iter().zip(after).enumerate() {
            let fields = self.writer.exit_fields(exit, slot);
            let token = exit.has_lookahead.then(|| code!(__lookahead));
            let bound = token.iter();
            let pattern =
                self.writer.either(place, after.len(), quote!((#(mut #fields,)* #(#bound,)*)));
            let keep = token.map(|token| code!(__token = #token;));
            let next = self.next(next);
            arms.extend(code!(::core::option::Option::Some((#pattern, __after)) => { __end = ::core::convert::From::from(__after); #keep #next }));
        }
        let stop = self.writer.stop();
        code! {
            match #private::by_words(#name(#input, __end, __reader, __levels #deeper, __params, #lookahead)) {
                #arms
                _ => #stop
            }
        }
    }

    fn next(&mut self, next: &Next) -> TokenStream {
        match *next {
            Next::Jump(_) => unreachable!("only an arm pushes"),
            Next::Reduce { production, top, then } => {
                let (work, value) = self.writer.reduce(production, top);
                let jump = self.jump(then, value);
                quote!(#work #jump)
            }
            Next::Exit(exit) => {
                let exits = &self.function.exits;
                let place = exits.iter().position(|&it| it == exit).expect("the function has it");
                let fields = self.writer.exit_fields(exit, 0);
                let token = exit.has_lookahead.then(|| code!(__token,));
                let value = self.writer.either(place, exits.len(), quote!((#(#fields,)* #token)));
                code!(return ::core::option::Option::Some((#value, ::core::convert::From::from(__end)));)
            }
            Next::Accept => {
                let private = &self.writer.emitter.private;
                code!(return ::core::option::Option::Some(#private::by_words(__value1));)
            }
        }
    }

    /// With no `value`, the slot keeps its own.
    fn jump(&self, jump: Jump, value: Option<TokenStream>) -> TokenStream {
        let Jump { slot, target: number, has_lookahead } = jump;
        let Open { choice, group: current } = self.open[slot - 1];
        let target = &choice.targets[number];
        let read = target.work.state().filter(|_| !has_lookahead && !target.reads);
        let read = read.map(|state| {
            self.writer.read(self.choice_of(target), &self.link(slot, state), &|_| None)
        });
        let place_in = |group: &Group| group.members.iter().position(|&member| member == number);
        let mut groups = choice.groups.iter().enumerate();
        let found =
            groups.find_map(|(index, group)| Some((index, group.members.len(), place_in(group)?)));
        let (index, count, place) = found.expect("a target that is not in its arm is in a group");
        let own = local("value", slot);
        let is_kept = value.is_none();
        let value =
            self.writer.either(place, count, value.unwrap_or_else(|| own.to_token_stream()));
        if current != Some(index) {
            let forward = label(&format!("to_{slot}"), index as u32);
            return quote!(#read break #forward #value;);
        }
        let again = label(&format!("again_{slot}"), index as u32);
        let variable = if count == 1 { own } else { local("next", slot) };
        let store = (count > 1 || !is_kept).then(|| quote!(#variable = #value;));
        quote!(#read #store continue #again;)
    }
}
