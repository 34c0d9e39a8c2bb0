// The output of `plenum erase` for healthcare-all-agree.mps: the same choices, made through a conductor.
// An illustration, not clinical guidance.
// Roles: 1 patient, 2 doctor, 3 nurse, 4 conductor.
(nu a: 1=>4:5{
    ^cases_CaseD_CaseN: 2=>4:7{
      ^cases_CaseD_CaseN: 3=>4:9{
        ^cases_CaseD_CaseN: 4=>1:4{
          #CaseD: 4=>2:6{
            #CaseD: 4=>3:8{
              #CaseD: 1=>2:1<String>; 1=>4:5{
                ^cases_CaseDD_CaseDN: 2=>4:7{
                  ^cases_CaseDD_CaseDN: 3=>4:9{
                    ^cases_CaseDD_CaseDN: 4=>1:4{
                      #CaseDD: 4=>2:6{
                        #CaseDD: 4=>3:8{
                          #CaseDD: 2=>1:2<String>; 2=>1:3<String>; Gend}},
                      ^CaseDN: 4=>2:6{
                        ^CaseDN: 4=>3:8{
                          ^CaseDN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseDN: 4=>1:4{
                      ^CaseDN: 4=>2:6{
                        ^CaseDN: 4=>3:8{
                          ^CaseDN: 3=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseDN: 3=>4:9{
                    ^cases_CaseDD_CaseDN: 4=>1:4{
                      ^CaseDN: 4=>2:6{
                        ^CaseDN: 4=>3:8{
                          ^CaseDN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseDN: 4=>1:4{
                      ^CaseDN: 4=>2:6{
                        ^CaseDN: 4=>3:8{
                          ^CaseDN: 3=>1:2<String>; 2=>1:3<String>; Gend}}}}},
                ^cases_CaseDN: 2=>4:7{
                  ^cases_CaseDD_CaseDN: 3=>4:9{
                    ^cases_CaseDD_CaseDN: 4=>1:4{
                      ^CaseDN: 4=>2:6{
                        ^CaseDN: 4=>3:8{
                          ^CaseDN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseDN: 4=>1:4{
                      ^CaseDN: 4=>2:6{
                        ^CaseDN: 4=>3:8{
                          ^CaseDN: 3=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseDN: 3=>4:9{
                    ^cases_CaseDD_CaseDN: 4=>1:4{
                      ^CaseDN: 4=>2:6{
                        ^CaseDN: 4=>3:8{
                          ^CaseDN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseDN: 4=>1:4{
                      ^CaseDN: 4=>2:6{
                        ^CaseDN: 4=>3:8{
                          ^CaseDN: 3=>1:2<String>; 2=>1:3<String>; Gend}}}}}}}},
          ^CaseN: 4=>2:6{
            ^CaseN: 4=>3:8{
              ^CaseN: 1=>3:1<String>; 1=>4:5{
                ^cases_CaseNN_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}},
                      #CaseNN: 4=>2:6{
                        #CaseNN: 4=>3:8{
                          #CaseNN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}},
                ^cases_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}}}}}},
        ^cases_CaseN: 4=>1:4{
          ^CaseN: 4=>2:6{
            ^CaseN: 4=>3:8{
              ^CaseN: 1=>3:1<String>; 1=>4:5{
                ^cases_CaseNN_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}},
                      #CaseNN: 4=>2:6{
                        #CaseNN: 4=>3:8{
                          #CaseNN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}},
                ^cases_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}}}}}}},
      ^cases_CaseN: 3=>4:9{
        ^cases_CaseD_CaseN: 4=>1:4{
          ^CaseN: 4=>2:6{
            ^CaseN: 4=>3:8{
              ^CaseN: 1=>3:1<String>; 1=>4:5{
                ^cases_CaseNN_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}},
                      #CaseNN: 4=>2:6{
                        #CaseNN: 4=>3:8{
                          #CaseNN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}},
                ^cases_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}}}}}},
        ^cases_CaseN: 4=>1:4{
          ^CaseN: 4=>2:6{
            ^CaseN: 4=>3:8{
              ^CaseN: 1=>3:1<String>; 1=>4:5{
                ^cases_CaseNN_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}},
                      #CaseNN: 4=>2:6{
                        #CaseNN: 4=>3:8{
                          #CaseNN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}},
                ^cases_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}}}}}}}},
    ^cases_CaseN: 2=>4:7{
      ^cases_CaseD_CaseN: 3=>4:9{
        ^cases_CaseD_CaseN: 4=>1:4{
          ^CaseN: 4=>2:6{
            ^CaseN: 4=>3:8{
              ^CaseN: 1=>3:1<String>; 1=>4:5{
                ^cases_CaseNN_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}},
                      #CaseNN: 4=>2:6{
                        #CaseNN: 4=>3:8{
                          #CaseNN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}},
                ^cases_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}}}}}},
        ^cases_CaseN: 4=>1:4{
          ^CaseN: 4=>2:6{
            ^CaseN: 4=>3:8{
              ^CaseN: 1=>3:1<String>; 1=>4:5{
                ^cases_CaseNN_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}},
                      #CaseNN: 4=>2:6{
                        #CaseNN: 4=>3:8{
                          #CaseNN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}},
                ^cases_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}}}}}}},
      ^cases_CaseN: 3=>4:9{
        ^cases_CaseD_CaseN: 4=>1:4{
          ^CaseN: 4=>2:6{
            ^CaseN: 4=>3:8{
              ^CaseN: 1=>3:1<String>; 1=>4:5{
                ^cases_CaseNN_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}},
                      #CaseNN: 4=>2:6{
                        #CaseNN: 4=>3:8{
                          #CaseNN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}},
                ^cases_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}}}}}},
        ^cases_CaseN: 4=>1:4{
          ^CaseN: 4=>2:6{
            ^CaseN: 4=>3:8{
              ^CaseN: 1=>3:1<String>; 1=>4:5{
                ^cases_CaseNN_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}},
                      #CaseNN: 4=>2:6{
                        #CaseNN: 4=>3:8{
                          #CaseNN: 3=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}},
                ^cases_CaseND: 2=>4:7{
                  ^cases_CaseNN_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}},
                  ^cases_CaseND: 3=>4:9{
                    ^cases_CaseNN_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}},
                    ^cases_CaseND: 4=>1:4{
                      ^CaseND: 4=>2:6{
                        ^CaseND: 4=>3:8{
                          ^CaseND: 2=>1:2<String>; 2=>1:3<String>; Gend}}}}}}}}}}}} of 4)
( ( link(4,a,c,4);
    c[5]>>{
      ^cases_CaseD_CaseN: c[7]>>{
        ^cases_CaseD_CaseN: c[9]>>{
          ^cases_CaseD_CaseN: rand{
            c[4]<<#CaseD; c[6]<<#CaseD; c[8]<<#CaseD; c[5]>>{
              ^cases_CaseDD_CaseDN: c[7]>>{
                ^cases_CaseDD_CaseDN: c[9]>>{
                  ^cases_CaseDD_CaseDN: rand{
                    c[4]<<#CaseDD; c[6]<<#CaseDD; c[8]<<#CaseDD; end,
                    c[4]<<^CaseDN; c[6]<<^CaseDN; c[8]<<^CaseDN; end},
                  ^cases_CaseDN: c[4]<<^CaseDN; c[6]<<^CaseDN; c[8]<<^CaseDN; end},
                ^cases_CaseDN: c[9]>>{
                  ^cases_CaseDD_CaseDN: c[4]<<^CaseDN; c[6]<<^CaseDN; c[8]<<^CaseDN; end,
                  ^cases_CaseDN: c[4]<<^CaseDN; c[6]<<^CaseDN; c[8]<<^CaseDN; end}},
              ^cases_CaseDN: c[7]>>{
                ^cases_CaseDD_CaseDN: c[9]>>{
                  ^cases_CaseDD_CaseDN: c[4]<<^CaseDN; c[6]<<^CaseDN; c[8]<<^CaseDN; end,
                  ^cases_CaseDN: c[4]<<^CaseDN; c[6]<<^CaseDN; c[8]<<^CaseDN; end},
                ^cases_CaseDN: c[9]>>{
                  ^cases_CaseDD_CaseDN: c[4]<<^CaseDN; c[6]<<^CaseDN; c[8]<<^CaseDN; end,
                  ^cases_CaseDN: c[4]<<^CaseDN; c[6]<<^CaseDN; c[8]<<^CaseDN; end}}},
            c[4]<<^CaseN; c[6]<<^CaseN; c[8]<<^CaseN; c[5]>>{
              ^cases_CaseNN_CaseND: c[7]>>{
                ^cases_CaseNN_CaseND: c[9]>>{
                  ^cases_CaseNN_CaseND: rand{
                    c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                    c[4]<<#CaseNN; c[6]<<#CaseNN; c[8]<<#CaseNN; end},
                  ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
                ^cases_CaseND: c[9]>>{
                  ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}},
              ^cases_CaseND: c[7]>>{
                ^cases_CaseNN_CaseND: c[9]>>{
                  ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
                ^cases_CaseND: c[9]>>{
                  ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}}}},
          ^cases_CaseN: c[4]<<^CaseN; c[6]<<^CaseN; c[8]<<^CaseN; c[5]>>{
            ^cases_CaseNN_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: rand{
                  c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  c[4]<<#CaseNN; c[6]<<#CaseNN; c[8]<<#CaseNN; end},
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}},
            ^cases_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}}}},
        ^cases_CaseN: c[9]>>{
          ^cases_CaseD_CaseN: c[4]<<^CaseN; c[6]<<^CaseN; c[8]<<^CaseN; c[5]>>{
            ^cases_CaseNN_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: rand{
                  c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  c[4]<<#CaseNN; c[6]<<#CaseNN; c[8]<<#CaseNN; end},
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}},
            ^cases_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}}},
          ^cases_CaseN: c[4]<<^CaseN; c[6]<<^CaseN; c[8]<<^CaseN; c[5]>>{
            ^cases_CaseNN_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: rand{
                  c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  c[4]<<#CaseNN; c[6]<<#CaseNN; c[8]<<#CaseNN; end},
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}},
            ^cases_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}}}}},
      ^cases_CaseN: c[7]>>{
        ^cases_CaseD_CaseN: c[9]>>{
          ^cases_CaseD_CaseN: c[4]<<^CaseN; c[6]<<^CaseN; c[8]<<^CaseN; c[5]>>{
            ^cases_CaseNN_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: rand{
                  c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  c[4]<<#CaseNN; c[6]<<#CaseNN; c[8]<<#CaseNN; end},
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}},
            ^cases_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}}},
          ^cases_CaseN: c[4]<<^CaseN; c[6]<<^CaseN; c[8]<<^CaseN; c[5]>>{
            ^cases_CaseNN_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: rand{
                  c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  c[4]<<#CaseNN; c[6]<<#CaseNN; c[8]<<#CaseNN; end},
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}},
            ^cases_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}}}},
        ^cases_CaseN: c[9]>>{
          ^cases_CaseD_CaseN: c[4]<<^CaseN; c[6]<<^CaseN; c[8]<<^CaseN; c[5]>>{
            ^cases_CaseNN_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: rand{
                  c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  c[4]<<#CaseNN; c[6]<<#CaseNN; c[8]<<#CaseNN; end},
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}},
            ^cases_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}}},
          ^cases_CaseN: c[4]<<^CaseN; c[6]<<^CaseN; c[8]<<^CaseN; c[5]>>{
            ^cases_CaseNN_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: rand{
                  c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                  c[4]<<#CaseNN; c[6]<<#CaseNN; c[8]<<#CaseNN; end},
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}},
            ^cases_CaseND: c[7]>>{
              ^cases_CaseNN_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end},
              ^cases_CaseND: c[9]>>{
                ^cases_CaseNN_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end,
                ^cases_CaseND: c[4]<<^CaseND; c[6]<<^CaseND; c[8]<<^CaseND; end}}}}}}
  | link(4,a,s,1);
    s[5]<<^cases_CaseD_CaseN; s[4]>>{
      #CaseD: data:String="cough"; s[1]<<data; s[5]<<^cases_CaseDD_CaseDN; s[4]>>{
        #CaseDD: s[2]>>slot; s[3]>>result; end,
        ^CaseDN: s[2]>>slot; s[3]>>result; end},
      ^CaseN: data:String="cough"; s[1]<<data; s[5]<<^cases_CaseNN_CaseND; s[4]>>{
        ^CaseND: s[2]>>slot; s[3]>>result; end,
        #CaseNN: s[2]>>slot; s[3]>>result; end}}
  )
| link(4,a,s,2);
  s[7]<<^cases_CaseD_CaseN; s[6]>>{
    #CaseD: s[1]>>data; s[7]<<^cases_CaseDD_CaseDN; s[6]>>{
      #CaseDD: slot:String="Monday"; result:String="a cold"; s[2]<<slot; s[3]<<result; end,
      ^CaseDN: result:String="a cold"; s[3]<<result; end},
    ^CaseN: s[7]<<^cases_CaseNN_CaseND; s[6]>>{
      ^CaseND: slot:String="Monday"; result:String="a cold"; s[2]<<slot; s[3]<<result; end,
      #CaseNN: result:String="a cold"; s[3]<<result; end}}
| link(4,a,s,3);
  s[9]<<^cases_CaseD_CaseN; s[8]>>{
    #CaseD: s[9]<<^cases_CaseDD_CaseDN; s[8]>>{
      #CaseDD: end,
      ^CaseDN: slot:String="Tuesday"; s[2]<<slot; end},
    ^CaseN: s[1]>>data; s[9]<<^cases_CaseNN_CaseND; s[8]>>{
      ^CaseND: end,
      #CaseNN: slot:String="Tuesday"; s[2]<<slot; end}}
)
