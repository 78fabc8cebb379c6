parsegen::grammar! {
    token Plus = "+";
    left * / //;
    left -;
    left -> . ++;
    right %, ^;
    nonassoc -;
    left Op Pluss;
    E -> E Op E | E Plus E | - E $prec(neg) | x;
    Op -> * | /;
}

fn main() {}
