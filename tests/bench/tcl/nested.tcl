proc main {n} {
    set total 0
    for {set row 1} {$row <= $n / 10} {incr row} {
        for {set column 1} {$column <= 10} {incr column} {
            if {$column == 3 || $column == 7} continue
            incr total $column
        }
    }
    puts $total
}
main [lindex $argv 0]
