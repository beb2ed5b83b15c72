# CLCOMMANDS -- Run commands of IRAF's CL
#
# The CL's background jobs are runs of this proc. From TCL:
#
#   clcommands "imstat a,b | count"

procedure clcommands (commands)

string commands {prompt="One or more lines of CL"}

begin
    print (commands) | cl
end
