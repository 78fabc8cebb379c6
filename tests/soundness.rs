//! The `unsafe` modules, used well and badly. `.ci/run` runs this under valgrind too.

use parsegen::__private::{
    Buffer, Here, Leaf, Left, List, Pair, Right, Values, by_words, byte_set, push_item, scan,
};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

/// The count of references tells how many of these live, and a second drop frees it too early.
#[derive(Clone)]
struct Counted(#[expect(dead_code, reason = "it is there to be dropped")] Rc<()>, u8);

#[repr(align(256))]
struct Aligned(Counted);

#[repr(align(64))]
struct Nothing;

thread_local!(static DROPPED_NOTHINGS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

impl Drop for Nothing {
    fn drop(&mut self) {
        assert!(std::ptr::from_ref(self).is_aligned());
        DROPPED_NOTHINGS.set(DROPPED_NOTHINGS.get() + 1);
    }
}

/// With no message, of which there would be thousands.
fn panic_quietly() -> ! {
    resume_unwind(Box::new(()))
}

type Types = Pair<
    Pair<Pair<Leaf<u8>, Leaf<Nothing>>, Leaf<Aligned>>,
    Pair<List<Counted>, Leaf<([u8; 3001], Counted)>>,
>;
type BytePath = Left<Left<Left<Here>>>;
type NothingPath = Left<Left<Right<Here>>>;
type AlignedPath = Left<Right<Here>>;
type ListPath = Right<Left<Here>>;
type LargePath = Right<Right<Here>>;

#[test]
fn values_of_any_size_and_alignment_come_back_and_are_dropped_once() {
    let mut rng = fastrand::Rng::with_seed(1);
    let count = Rc::new(());
    let mut nothings = 0;
    for _ in 0..40 {
        // The model has each value's kind, its number, and the mark under it.
        let mut buffer = Buffer::uninit();
        let mut values = Values::<Types>::new(rng.bool().then_some(&mut buffer));
        let mut model = Vec::new();
        for _ in 0..rng.usize(..300) {
            let kind = rng.u8(..5);
            let number = rng.u8(..);
            let counted = Counted(count.clone(), number);
            match (rng.u8(..20), model.last_mut()) {
                (0, Some(_)) => {
                    let gone = model.split_off(rng.usize(..model.len()));
                    let (_, _, mark) = gone[0];
                    values.discard(mark);
                    assert_eq!(values.mark(), mark);
                }
                (1..6, Some((3, last, _))) => {
                    values.append::<ListPath, _>(counted);
                    *last = number;
                }
                (1..8, Some(&mut (kind, number, _))) => {
                    model.pop();
                    let popped = match kind {
                        0 => values.pop::<BytePath>(),
                        1 => (values.pop::<NothingPath>(), number).1,
                        2 => values.pop::<AlignedPath>().0.1,
                        3 => values.pop::<ListPath>().last().unwrap().1,
                        _ => values.pop::<LargePath>().0[3000],
                    };
                    assert_eq!(popped, number);
                }
                _ => {
                    model.push((kind, number, values.mark()));
                    nothings += usize::from(kind == 1);
                    match kind {
                        0 => values.push::<BytePath>(number),
                        1 => values.push::<NothingPath>(Nothing),
                        2 => values.push::<AlignedPath>(Aligned(counted)),
                        3 if rng.bool() => values.start_list::<ListPath, _>(counted),
                        3 => values.push::<ListPath>(vec![counted]),
                        _ => values.push::<LargePath>(([number; 3001], counted)),
                    }
                }
            }
        }
        drop(values);
        assert_eq!((Rc::strong_count(&count), DROPPED_NOTHINGS.get()), (1, nothings));
    }
}

/// Short lists lie loose on the stack, and long ones move to a `Vec` on the way.
#[test]
fn lists_of_any_length_and_item_keep_their_order() {
    fn check<T: PartialEq>(item: impl Fn(usize) -> T) {
        for length in (1..600).step_by(7).chain(126..131) {
            let mut buffer = Buffer::uninit();
            let mut values = Values::<List<T>>::new(Some(&mut buffer));
            for _ in 0..2 {
                values.start_list::<Here, _>(item(0));
                (1..length).for_each(|index| values.append::<Here, _>(item(index)));
            }
            assert!(values.pop::<Here>().into_iter().eq((0..length).map(&item)));
        }
    }
    check(|_| ());
    check(|index| index as u8);
    check(|index| index as u128);
    check(|index| [index as u32; 2]);
    check(|index| (Box::new(index), 1u8));
    check(|index| [index; 300]);
}

/// These are the calls that wrong tables would lead to.
#[test]
fn asking_for_a_value_that_is_not_there_panics() {
    let count = Rc::new(());
    let misuses: [fn(&mut Values<'_, Types>); 4] = [
        |values| drop(values.pop::<AlignedPath>()),
        |values| drop(values.pop::<LargePath>()),
        |values| drop(values.pop::<NothingPath>()),
        |values| values.append::<ListPath, _>(Counted(Rc::new(()), 0)),
    ];
    for misuse in misuses {
        let mut buffer = Buffer::uninit();
        let mut values = Values::<Types>::new(Some(&mut buffer));
        assert!(catch_unwind(AssertUnwindSafe(|| misuse(&mut values))).is_err());
        // Bytes that could pass for any tag.
        (0..32).for_each(|byte| values.push::<BytePath>(byte));
        assert!(catch_unwind(AssertUnwindSafe(|| misuse(&mut values))).is_err());
        values.push::<AlignedPath>(Aligned(Counted(count.clone(), 0)));
        for mark in [usize::MAX, values.mark() - 1, 17, 3, 0, 0] {
            values.discard(mark);
            assert!(values.mark() <= mark);
        }
        assert_eq!(Rc::strong_count(&count), 1);
    }
}

#[test]
fn a_drop_that_panics_is_not_run_again() {
    struct Bomb<'a>(&'a std::cell::Cell<u8>, bool);
    impl Drop for Bomb<'_> {
        fn drop(&mut self) {
            self.0.set(self.0.get() + 1);
            if self.1 {
                panic_quietly();
            }
        }
    }
    for is_discarded in [false, true] {
        let drops = [0; 3].map(std::cell::Cell::new);
        let mut values = Values::<Leaf<Bomb<'_>>>::new(None);
        (0..3).for_each(|index| values.push::<Here>(Bomb(&drops[index], index == 1)));
        if is_discarded {
            assert!(catch_unwind(AssertUnwindSafe(|| values.discard(0))).is_err());
        }
        assert_eq!(catch_unwind(AssertUnwindSafe(|| drop(values))).is_ok(), is_discarded);
        assert!(matches!(drops.map(|it| it.get()), [0 | 1, 1, 1]));
    }
}

/// The action that runs when `fuse` is 0 fails, or panics.
fn make(count: &Rc<()>, fuse: &mut i32, panics: bool) -> Result<Counted, &'static str> {
    *fuse -= 1;
    match (*fuse == -1, panics) {
        (true, true) => panic_quietly(),
        (true, false) => Err("failed"),
        _ => Ok(Counted(count.clone(), 0)),
    }
}

parsegen::grammar! {
    param count: &Rc<()>;
    param fuse: &mut i32;
    param panics: bool;

    All: Vec<Aligned> -> $all:$(Item ";")* => { all };
    Item: Aligned
        -> a => { Aligned(make(count, fuse, panics)?) }
        |  ( $_first:Inlined $_none:Empty $_rest:$(Item),* Inlined )
           => { Aligned(make(count, fuse, panics)?) }
        |  $error => { Aligned(make(count, fuse, panics)?) };
    inline Inlined: Counted -> b => { make(count, fuse, panics)? };
    Empty: Nothing -> "" => { Nothing };
}

#[test]
fn whichever_action_fails_or_panics_each_value_is_dropped_once() {
    let count = Rc::new(());
    let deep = "(b a,".repeat(6) + "a" + &"b)".repeat(6);
    for text in [format!("a;{deep};a;"), format!("a;(b a, a, ) a;{deep} ?;(b a")] {
        for (fuse, panics) in (0..30).flat_map(|it| [(it, false), (it, true)]) {
            let parsed = catch_unwind(AssertUnwindSafe(|| {
                parse(&text, &count, &mut { fuse }, panics).is_ok()
            }));
            assert!(fuse > 0 || parsed.ok() == (!panics).then_some(false));
            for depth in [8, 1_000] {
                let _ = catch_unwind(AssertUnwindSafe(|| {
                    parser(&count, &mut { fuse }, panics).max_depth(depth).recover(&text)
                }));
            }
            assert_eq!(Rc::strong_count(&count), 1);
        }
    }
}

fn check_scan<const STOPS: bool>(ranges: &[(u8, u8)], scan: fn(&[u8], usize) -> usize) {
    let mut rng = fastrand::Rng::with_seed(1);
    let goes_on = |byte: &u8| ranges.iter().any(|it| (it.0..=it.1).contains(byte)) != STOPS;
    let fillers: Vec<u8> = (0..=255).filter(goes_on).collect();
    for _ in 0..200 {
        let filler = rng.choice(&fillers).copied().unwrap_or(0);
        // Of its exact size, so that valgrind sees any byte read past it.
        let text: Box<[u8]> = (0..rng.usize(..70))
            .map(|_| if rng.u8(..12) == 0 { rng.u8(..) } else { filler })
            .collect();
        let start = rng.usize(..=text.len());
        let length = text[start..].iter().take_while(|byte| goes_on(byte)).count();
        assert_eq!(scan(&text, start), start + length);
        for outside in [text.len() + 1, usize::MAX - 15, usize::MAX] {
            assert_eq!(scan(&text, outside), outside);
        }
    }
    for byte in 0..=255 {
        assert_eq!(
            scan(&[byte; 20], 0),
            if goes_on(&byte) { 20 } else { 0 },
            "{byte} in {ranges:?}"
        );
    }
}

#[test]
fn a_scan_stops_at_the_right_byte_and_reads_only_its_text() {
    macro_rules! check {
        ($($ranges:expr),*) => {$(
            check_scan::<false>(&$ranges, scan::<{ byte_set(&$ranges) }, false>);
            check_scan::<true>(&$ranges, scan::<{ byte_set(&$ranges) }, true>);
        )*};
    }
    check!(
        [],
        [(0, 0)],
        [(255, 255)],
        [(0, 255)],
        [(0, 254)],
        [(1, 255)],
        [(0, 127)],
        [(128, 255)]
    );
    check!([(127, 128)], [(100, 228), (250, 251)], [(0, 31), (34, 34), (92, 92)]);
    check!([(9, 10), (48, 57), (65, 90), (95, 95), (97, 122), (128, 200), (255, 255)]);
}

#[test]
fn an_item_is_moved_and_pushed_whole_whatever_its_layout() {
    fn check<T: Clone + PartialEq + std::fmt::Debug>(item: &T) {
        let mut list = Vec::new();
        (0..9).for_each(|_| push_item(&mut list, by_words(item.clone())));
        assert_eq!(list, vec![item.clone(); 9]);
    }
    check(&());
    check(&[1_u8, 2, 3]);
    check(&(7_u8, String::from("owned")));
    check(&[u128::MAX; 2]);
    check(&[(); 12].map(|()| Box::new(1)));
}
