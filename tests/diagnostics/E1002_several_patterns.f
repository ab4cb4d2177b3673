enum Day { Friday, Saturday, Sunday }

fn main() {
    Day.Friday match {
        Saturday | Sunday => println("rest")
        else => println("work")
    }
}
