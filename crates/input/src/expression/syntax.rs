//! From text to a tree, by recursive descent.

use std::iter::Peekable;

use super::formula::Operation;
use super::token::{Token, is_letter, tokens};
use crate::parse::{self, Refusal};

/// The longest expression that is read.
pub const MOST_CHARACTERS: usize = 500;
/// How deep brackets, functions, signs and powers may lie inside each other.
pub const MOST_NESTING: usize = 20;

/// Each with its least and greatest number of arguments.
const FUNCTIONS: [(&str, Function, [usize; 2]); 7] = [
    ("min", Function::Of(Operation::Min), [2, usize::MAX]),
    ("max", Function::Of(Operation::Max), [2, usize::MAX]),
    ("abs", Function::Abs, [1, 1]),
    ("sqrt", Function::Sqrt, [1, 1]),
    ("round", Function::Of(Operation::Round), [1, 2]),
    ("floor", Function::Of(Operation::Floor), [1, 2]),
    ("ceil", Function::Of(Operation::Ceil), [1, 2]),
];

#[derive(Clone, Copy)]
enum Function {
    Abs,
    Sqrt,
    Of(Operation),
}

/// An expression as typed, before its names and units are known.
#[derive(Debug, Clone, PartialEq)]
pub struct Expression(pub(super) Tree);

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Tree {
    Number(f64, String),
    Name(String),
    Negative(Box<Tree>),
    Absolute(Box<Tree>),
    Binary(Operation, Box<[Tree; 2]>),
}

impl Tree {
    fn bare(value: f64) -> Self {
        Self::Number(value, String::new())
    }

    fn with(self, operation: Operation, right: Self) -> Self {
        Self::Binary(operation, [self, right].into())
    }

    fn gather<'a>(&'a self, names: &mut Vec<&'a str>) {
        match self {
            Self::Name(name) if !names.contains(&name.as_str()) => names.push(name),
            Self::Name(_) | Self::Number(..) => {}
            Self::Negative(inner) | Self::Absolute(inner) => inner.gather(names),
            Self::Binary(_, sides) => sides.iter().for_each(|side| side.gather(names)),
        }
    }
}

/// Whether an expression could refer to something of this name.
pub fn is_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.chars().all(is_letter)
}

impl Expression {
    /// Reads what follows the `=`.
    pub fn parse(text: &str) -> Result<Self, Refusal> {
        if text.trim().chars().nth(MOST_CHARACTERS).is_some() {
            let cause = format!("the expression is longer than {MOST_CHARACTERS} characters");
            return Err(Refusal::new(cause, "give a part of it a name of its own"));
        }
        let mut parser = Parser { tokens: tokens(text)?.into_iter().peekable(), depth: 0 };
        let tree = parser.sum()?;
        parser.tokens.next().map_or(Ok(Self(tree)), |token| Err(stray(&token)))
    }

    /// Reads a value that is an expression, or one number as it may be typed anywhere: `0,9 mm`.
    pub fn of_value(text: &str) -> Result<Self, Refusal> {
        if let Some(body) = parse::expression_in(text) {
            return Self::parse(body);
        }
        parse::number_and_unit(text).map(|(value, unit)| Self(Tree::Number(value, unit.into())))
    }

    /// The names in it, each once, in the order of their first use.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.0.gather(&mut names);
        names
    }
}

fn stray(token: &Token) -> Refusal {
    match token {
        Token::Sign(sign) => Refusal::new(
            format!("`{sign}` is out of place in the expression"),
            "check its brackets and signs",
        ),
        Token::Name(name) => Refusal::new(
            format!("`{name}` is not a unit here, and has no sign before it"),
            "write `*` for a product",
        ),
        Token::Number(value, _) => {
            Refusal::new(format!("`{value}` has no sign before it"), "write `*` for a product")
        }
    }
}

struct Parser {
    tokens: Peekable<std::vec::IntoIter<Token>>,
    depth: usize,
}

type Parsed = Result<Tree, Refusal>;

impl Parser {
    fn takes(&mut self, sign: char) -> bool {
        self.tokens.next_if_eq(&Token::Sign(sign)).is_some()
    }

    fn chain(&mut self, signs: [(char, Operation); 2], operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut tree = operand(self)?;
        while let Some((_, operation)) = signs.into_iter().find(|(sign, _)| self.takes(*sign)) {
            tree = tree.with(operation, operand(self)?);
        }
        Ok(tree)
    }

    fn sum(&mut self) -> Parsed {
        self.chain([('+', Operation::Add), ('-', Operation::Subtract)], Self::product)
    }

    fn product(&mut self) -> Parsed {
        self.chain([('*', Operation::Multiply), ('/', Operation::Divide)], Self::signed)
    }

    /// Every recursion passes through here. A power binds tighter than a sign: -2^2 is -4.
    fn signed(&mut self) -> Parsed {
        if self.depth > MOST_NESTING {
            let cause = format!("the expression is nested more than {MOST_NESTING} deep");
            return Err(Refusal::new(cause, "give a part of it a name of its own"));
        }
        self.depth += 1;
        let tree = if self.takes('-') {
            match self.signed()? {
                // The sign of -40 °F belongs to the reading.
                Tree::Number(value, unit) => Tree::Number(0.0 - value, unit),
                tree => Tree::Negative(tree.into()),
            }
        } else if self.takes('+') {
            self.signed()?
        } else {
            let base = self.atom()?;
            if self.takes('^') { base.with(Operation::Power, self.signed()?) } else { base }
        };
        self.depth -= 1;
        Ok(tree)
    }

    fn atom(&mut self) -> Parsed {
        match self.tokens.next() {
            Some(Token::Number(value, unit)) => Ok(Tree::Number(value, unit)),
            Some(Token::Name(name)) if self.takes('(') => self.call(&name),
            Some(Token::Name(name)) => Ok(Tree::Name(name)),
            Some(Token::Sign('(')) => self.sum().and_then(|tree| self.close().map(|()| tree)),
            Some(token) => Err(stray(&token)),
            None => Err(Refusal::new("the expression ends too soon", "add a number or a name")),
        }
    }

    fn close(&mut self) -> Result<(), Refusal> {
        match self.tokens.next() {
            Some(Token::Sign(')')) => Ok(()),
            Some(token) => Err(stray(&token)),
            None => Err(Refusal::new("a `(` is not closed", "add `)`")),
        }
    }

    fn call(&mut self, name: &str) -> Parsed {
        let Some((_, function, [least, most])) = FUNCTIONS.into_iter().find(|own| own.0 == name)
        else {
            let known = FUNCTIONS.map(|own| own.0).join(", ");
            let cause = format!("unknown function `{name}`");
            return Err(Refusal::new(cause, format!("use one of: {known}")));
        };
        let (first, mut rest) = (self.sum()?, Vec::new());
        while self.takes(',') {
            rest.push(self.sum()?);
        }
        self.close()?;
        if !(least..=most).contains(&(rest.len() + 1)) {
            let wanted = match most {
                1 => "one value",
                2 => "a value, and perhaps a step",
                _ => "two values or more",
            };
            return Err(Refusal::new(format!("`{name}` takes {wanted}"), "check its commas"));
        }
        Ok(match function {
            Function::Abs => Tree::Absolute(first.into()),
            Function::Sqrt => first.with(Operation::Power, Tree::bare(0.5)),
            Function::Of(operation) if rest.is_empty() => first.with(operation, Tree::bare(1.0)),
            Function::Of(operation) => {
                rest.into_iter().fold(first, |tree, next| tree.with(operation, next))
            }
        })
    }
}
