// The checks of both modes, on operands that are not known.
#foreign fn number() i32
#foreign fn items() i32[]
#foreign fn maybe() &i32?

fn main() i32 {
    const part = items()[number()..]
    return part[number()] / maybe().* + (number() << number())
}
