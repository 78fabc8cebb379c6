//! A safe program can hand the runtime any tables and any builder. That may panic, and nothing worse:
//! `.ci/run` runs this under valgrind.

use parsegen::__private as runtime;
use parsegen::{BoxError, Error, unspanned};
use runtime::{Builder, Frame, Head, Lists, Machine, Numbers, Scalar};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

const TERMINALS: u32 = 3;
const STATES: u32 = 4;

#[derive(Clone, Copy)]
struct Garbage(&'static Machine);

impl runtime::Grammar for Garbage {
    type Held<K> = ();
    type Kind = ();

    fn vocabulary(self) -> &'static runtime::Vocabulary {
        &const { runtime::Vocabulary::decode(&[]) }
    }

    fn machine(self, _: runtime::Form) -> &'static Machine {
        self.0
    }

    fn items(self, _: runtime::Form) -> &'static Lists {
        &const { Lists::decode(&[]) }
    }

    fn productions(self) -> &'static runtime::Productions {
        &const { runtime::Productions::decode(&[]) }
    }

    fn kinds(self) -> (&'static runtime::Kinds, &'static [()]) {
        (&const { runtime::Kinds::decode(&[]) }, &[])
    }
}

impl runtime::Classify<u32, ()> for Garbage {
    fn classify(self, token: u32) -> (Option<(u32, u32)>, u32) {
        (Some((token, 0)), token)
    }
}

thread_local!(static REDUCTIONS: Cell<usize> = const { Cell::new(0) });

/// Reads and pops whatever it likes.
struct Reckless(fastrand::Rng);

impl Builder<(u32, (), BoxError)> for Reckless {
    fn reduce(&mut self, frame: &mut Frame<'_, '_>, (): &mut ()) -> Result<Head, Error> {
        REDUCTIONS.set(REDUCTIONS.get() + 1);
        let mut depth = || match self.0.u8(..100) {
            0 => usize::MAX >> self.0.u32(..8),
            1 => self.0.usize(..100),
            _ => 0,
        };
        std::hint::black_box(frame.body().span(depth().wrapping_add(1), depth()));
        Ok(frame.pop(depth(), 0))
    }
}

impl runtime::Semantics<'_, Garbage, u32, (), BoxError, ()> for Reckless {
    type Builder<'b> = Self;

    fn begin<'b>(
        _: Garbage,
        _: usize,
        _: &str,
        _: Option<&'b mut runtime::Buffer>,
    ) -> Result<Self::Builder<'b>, Error> {
        Ok(Self(fastrand::Rng::with_seed(REDUCTIONS.get() as u64)))
    }

    fn finish(_: Garbage, _: Self, _: &str) -> Result<(), Error> {
        Ok(())
    }
}

#[test]
fn wrong_pops_and_spans_panic_and_touch_nothing_else() {
    std::panic::set_hook(Box::new(|_| {}));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut underflows = 0;
    // Valgrind must find the tables reachable at the end.
    static KEPT: std::sync::Mutex<Vec<&Machine>> = std::sync::Mutex::new(Vec::new());
    for _ in 0..300 {
        let mut matrix = |columns: u32, first: runtime::Move, reduces: u8| {
            let cell = |_| match rng.u8(..10) < reduces {
                true => runtime::Op::reduce(first, 0).0,
                false => runtime::Op::enter(first, rng.u32(..STATES)).0,
            };
            let cells = Numbers::encode(&(0..STATES * STATES).map(cell).collect::<Vec<_>>());
            let columns = Scalar::encode(columns as usize);
            runtime::MatrixParts { columns, cells, ..Default::default() }.encode().leak()
        };
        let action = matrix(TERMINALS + 1, runtime::Move::Shift, 5);
        let goto = matrix(STATES, runtime::Move::Stay, 2);
        let layout = runtime::LayoutParts { starts: Numbers::encode(&[0]), ..Default::default() };
        let machine =
            Box::leak(Box::new(Machine::shift_reduce(action, goto, layout.encode().leak())));
        KEPT.lock().unwrap().push(machine);
        let parser = runtime::parser::<_, Reckless, (), BoxError>(
            runtime::Extern(Garbage(machine), runtime::AnyLexerError),
            0,
            (),
        );
        let tokens = unspanned(std::iter::repeat_with(|| rng.u32(1..TERMINALS)));
        let outcome = catch_unwind(AssertUnwindSafe(|| parser.max_depth(70).parse(tokens)));
        let message = outcome.err().and_then(|panic| panic.downcast::<&str>().ok());
        underflows +=
            usize::from(message.is_some_and(|it| it.contains("pop more than they pushed")));
    }
    drop(std::panic::take_hook());
    assert!(underflows > 100 && REDUCTIONS.get() > 3_000, "{underflows} {}", REDUCTIONS.get());
}
