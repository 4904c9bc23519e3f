//! A `try` that loads saved settings. A new board has no such file, and keeps its defaults.
//!
//! It does not recognise a file that is parsed by hand, which may as well be a sensor's.

use crate::survey::each_expression;
use crate::syntax::{Expression, Form, Kind, Statement};

/// The first call in `statement` that has one of these names.
fn call_named<'a>(statement: &'a Statement, names: &[&str]) -> Option<&'a Expression> {
    let mut found = None;
    each_expression(statement, &mut |it| {
        if let Form::Call(callee, _) = &it.form
            && callee.name().is_some_and(|name| names.contains(&&**name))
        {
            found.get_or_insert(it);
        }
    });
    found
}

/// Whether it goes on to the program's own work, which is not to be lost with the file.
fn does_more(statement: &Statement) -> bool {
    match &statement.kind {
        Kind::Loop(_) => true,
        Kind::Expression(Expression { form: Form::Call(callee, _), .. }) => {
            !callee.name().is_some_and(|it| matches!(&**it, "close" | "update" | "print"))
        }
        _ => statement.children().any(does_more),
    }
}

/// Makes a `try` that only loads a file into a condition on that file. `tried` is its block
/// and its `else`. Any other `try` is left as it is.
pub fn with_handler(tried: Vec<Statement>, handler: Statement) -> Vec<Statement> {
    let body = &tried[0];
    let is_import = |it: &&Statement| matches!(it.kind, Kind::Import(_));
    let first = body.children().find(|it| !is_import(it)).unwrap_or(body);
    let loads = call_named(body, &["load", "loads"]).is_some() && !tried.iter().any(does_more);
    let Some(opening) = call_named(first, &["open"]).filter(|_| loads) else {
        return tried;
    };
    let opening = opening.clone();
    let span = body.span;
    let success = Statement { span, kind: Kind::Block(tried) };
    vec![Statement { span, kind: Kind::If(vec![(Some(opening), success), (None, handler)]) }]
}
