proc main {n} {
    set sums {0. 0. 0. 0.}
    set gains {0.5 1.5 2. 0.25}
    set filters {red green blue clear}
    for {set i 1} {$i <= $n} {incr i} {
        set k [expr {$i - ($i / [llength $gains]) * [llength $gains]}]
        if {[lindex $filters $k] ne "clear"} {
            lset sums $k [expr {[lindex $sums $k] + [lindex $gains $k] * 2.}]
        }
    }
    puts [expr {int([tcl::mathop::+ {*}$sums])}]
}
main [lindex $argv 0]
