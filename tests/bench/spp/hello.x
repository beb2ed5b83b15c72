task	hello = t_hello

procedure t_hello ()

begin
	call printf ("hello, world\n")
end
