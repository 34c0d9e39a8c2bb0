// Two roles pass a counter back and forth for ever.
define $rally = rec $t. 1=>2:1<Int>; 2=>1:2<Int>; $t in
(nu a: $rally)
( def Ping(n:Int, s:$rally@(1 of 2)) = s[1]<<n; s[2]>>m; Ping(m,s) in link(2,a,s,1); Ping(0,s)
| def Pong(s:$rally@(2 of 2)) = s[1]>>n; s[2]<<n+1; Pong(s) in link(2,a,s,2); Pong(s)
)
