fn long_function_name(first_parameter: List(i32), second_parameter: Dict(String, i32), third: u8[]) Result(i32, String) {
    short(
        a,
        b,
    )
    a_call_that_is_too_long_for_a_line(the_first_argument, inner(one, two), the_last_argument_of_all_three)
    let squares = items.iter().filter(is_an_even_number).map(square_the_number).take(100000).to_list(allocator)
    shapes.push(Rectangle { left_edge_of_the_shape = 1, top_edge_of_the_shape = 2, width, height = 100 })
    println(shape match { Dot => 1, else => 2 })
    let chosen = if the_condition_holds_for_this_value { the_first_of_the_choices } else { the_other_choice }
    if the_first_condition_holds(for_this_value) and the_second_condition_holds(for_that_value) and third { go() }
    if count_the_matching_elements(the_list_of_all_the_elements, the_pattern_to_look_for, options_used) == 0 { go() }
    if (the_number_of_elements_read_so_far > the_number_of_elements_allowed) return Err(Fault.TooManyElements)
    let sum = the_first_term_of_the_sum * its_weight + the_second_term_of_the_sum * its_weight + the_rest
    let rest = the_total_of_all_the_payments_made - the_fees_that_the_bank_took - the_taxes_that_are_due
    let message_for_the_user: String = "a string that fits on a line of its own, but not after the name"
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97]
    let points = [Point { x = 1, y = 2 }, Point { x = 3, y = 4 }, Point { x = 5, y = 6 }, Point { x = 7, y = 8 }]
    let exactly_one_hundred_columns = some_function(the_first_argument, the_second_argument, "café")
}

fn headers_and_indexes() {
    for some_long_variable_name in some_long_collection_name.filter(is_something_wanted).map(convert_it) { use_it() }
    const name = path[path.rfind(b'/') match { Some(slash) => slash + 1, None => 0 }..]
}
