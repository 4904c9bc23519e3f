//! Arithmetic, as C and as Python do it. What would overflow or divide by zero is unknown.

use crate::value::{Value, Width};
use std::cmp::Ordering;

pub fn unary(operator: &str, value: &Value) -> Value {
    match (operator, value) {
        ("-", &Value::Float(number)) => Value::Float(-number),
        ("+", Value::Float(_)) => value.clone(),
        ("~", Value::Bits(bits)) => bits.inverted().value(),
        (_, &Value::Int(number, width)) => {
            let result = match operator {
                "!" => return Value::truth_of(number == 0),
                "-" => number.wrapping_neg(),
                "~" => !number,
                _ => number,
            };
            Value::Int(width.promoted().wrap(result), width.promoted())
        }
        _ => Value::Unknown,
    }
}

/// `None` if `operator` is no comparison.
pub fn compared(operator: &str, order: Ordering) -> Option<Value> {
    Some(Value::truth_of(match operator {
        "==" => order.is_eq(),
        "!=" => order.is_ne(),
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        _ => return None,
    }))
}

/// The operators whose low bits do not depend on the high ones.
fn on_bits(operator: &str, a: i64, b: i64) -> Option<i64> {
    match operator {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "&" => Some(a & b),
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "<<" if (0..63).contains(&b) => a.checked_mul(1 << b),
        _ => None,
    }
}

fn on_floats(operator: &str, left: &Value, right: &Value) -> Option<Value> {
    let a = left.float()?;
    let b = right.float()?;
    let result = match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "//" => (a / b).floor(),
        "%" => a - b * (a / b).floor(),
        "**" => a.powf(b),
        _ => return compared(operator, a.partial_cmp(&b)?),
    };
    result.is_finite().then_some(Value::Float(result))
}

pub fn c(operator: &str, left: &Value, right: &Value) -> Value {
    let (&Value::Int(a, first), &Value::Int(b, second)) = (left, right) else {
        // On an AVR, a `double` has 32 bits too.
        let narrow = |value: &Value| match value.float() {
            Some(number) => Value::Float((number as f32).into()),
            None => Value::Unknown,
        };
        return match on_floats(operator, &narrow(left), &narrow(right)) {
            Some(number @ Value::Float(_)) => narrow(&number),
            other => other.unwrap_or_default(),
        };
    };
    let is_shift = matches!(operator, "<<" | ">>");
    let width = if is_shift { first.promoted() } else { first.promoted().max(second.promoted()) };
    let result = || {
        if let Some(number) = on_bits(operator, a, b) {
            return Some(Value::Int(width.wrap(number), width));
        }
        let converted = |value: &Value| Value::Int(width.wrap(value.int()?), width).int();
        let a = converted(left)?;
        let b = converted(right)?;
        let number = match operator {
            "/" => a.checked_div(b),
            "%" => a.checked_rem(b),
            ">>" => a.checked_shr(b.try_into().ok()?),
            _ => return compared(operator, a.cmp(&b)),
        };
        Some(Value::Int(number?, width))
    };
    result().unwrap_or_default()
}

pub fn python(operator: &str, left: &Value, right: &Value) -> Value {
    let result = match (left, right) {
        (&Value::Int(a, _), &Value::Int(b, _)) if operator != "/" => {
            let floor =
                || a.checked_div(b).map(|it| it - i64::from(a % b != 0 && (a < 0) != (b < 0)));
            let number = match operator {
                "//" => floor(),
                "%" => floor().map(|floor| a.wrapping_sub(floor.wrapping_mul(b))),
                "**" => b.try_into().ok().and_then(|power| a.checked_pow(power)),
                ">>" => b.try_into().ok().and_then(|places| a.checked_shr(places)),
                _ => on_bits(operator, a, b),
            };
            number.map(|it| Value::Int(it, Width::I64)).or(compared(operator, a.cmp(&b)))
        }
        _ => on_floats(operator, left, right),
    };
    result.unwrap_or_default()
}
