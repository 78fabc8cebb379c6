//! Markdown tables, and figures beside their goals.

#[derive(Clone, Copy)]
pub enum Goal {
    None,
    AtLeast(f64),
    AtMost(f64),
}

impl Goal {
    /// `figure` with so many decimals, and the goal after it.
    pub fn beside(self, figure: f64, decimals: usize) -> String {
        let (sign, bound, is_met) = match self {
            Self::None => return format!("{figure:.decimals$}"),
            Self::AtLeast(bound) => ('≥', bound, figure >= bound),
            Self::AtMost(bound) => ('≤', bound, figure <= bound),
        };
        let verdict = if is_met { "" } else { ", **missed**" };
        let bound = (bound * 1e3).round() / 1e3;
        format!("{figure:.decimals$} (goal {sign} {bound}{verdict})")
    }
}

pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn new(corner: &str, columns: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self(Vec::new());
        table.row(corner, columns);
        table
    }

    pub fn row(&mut self, label: &str, cells: impl IntoIterator<Item = impl ToString>) {
        let cells = cells.into_iter().map(|cell| cell.to_string());
        self.0.push(std::iter::once(label.to_owned()).chain(cells).collect());
    }

    pub fn print(&self) {
        for (index, row) in self.0.iter().enumerate() {
            println!("| {} |", row.join(" | "));
            if index == 0 {
                println!("| --- |{}", " --: |".repeat(row.len() - 1));
            }
        }
        println!();
    }
}

pub fn heading(title: &str) {
    println!("### {title}\n");
}

#[test]
fn a_miss_is_marked_even_if_it_rounds_to_the_goal() {
    assert_eq!(Goal::AtLeast(2.0).beside(2.0, 1), "2.0 (goal ≥ 2)");
    assert_eq!(Goal::AtLeast(2.0).beside(1.99, 1), "2.0 (goal ≥ 2, **missed**)");
    assert_eq!(Goal::AtMost(1.3).beside(1.4, 1), "1.4 (goal ≤ 1.3, **missed**)");
}
