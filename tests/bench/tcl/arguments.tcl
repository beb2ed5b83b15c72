proc convert {inp out size name {format byte}} {
    upvar 1 $name total
    if {[llength $size] != 4 || $format ni {byte half real}} {error "bad argument"}
    incr total [expr {[string length $inp] - [string length $out] + [lindex $size 3]}]
}
proc main {n} {
    set total 0
    set stem scene
    for {set i 1} {$i <= $n} {incr i} {
        set band [expr {$i - ($i / 7) * 7 + 1}]
        convert ${stem}_$i.img "out/$stem.b$band" [list 1 1 512 $band] total
    }
    puts $total
}
main [lindex $argv 0]
