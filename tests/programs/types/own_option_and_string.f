// Syntax means core's types even where the program declares types of their names.
enum Option { Call, Put }
struct String { tension: i32 }
struct Range { low: i32 }
struct Slice { grams: i32 }
fn main() {
    let option: Option? = Option.Put
    println(option.value as i32)
    //! out: 1
    let string = String { tension = 4 }
    println("text".len)
    //! out: 4
    println(string.tension)
    //! out: 4
    let ranges: Range[] = [Range { low = 2 }]
    for i in ranges[0].low..3 { println(i) }
    //! out: 2
    println(Slice { grams = 5 }.grams)
    //! out: 5
    option match {
        Some(Call) => println("call")
        Some(Put) => println("put")
        //! out: put
        None => println("none")
    }
}
