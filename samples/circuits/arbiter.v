// Three clients share a bus. One keeps it while it goes on asking, for up to four cycles, and then the turn passes on.
// arbiter.aag is the same design as a circuit.
module arbiter (input clk, input [2:0] req, output reg [2:0] grant = 0);
  reg [1:0] turn = 0;
  reg [1:0] held = 0;

  wire keeps = |(grant & req) && held < 3;
  wire [1:0] second = turn == 2 ? 0 : turn + 1;
  wire [1:0] third = turn == 0 ? 2 : turn - 1;
  wire [1:0] chosen = req[turn] ? turn : req[second] ? second : third;

  always @(posedge clk)
    if (keeps) held <= held + 1;
    else begin
      held <= 0;
      grant <= |req ? 3'b001 << chosen : 3'b000;
      if (|req) turn <= chosen == 2 ? 0 : chosen + 1;
    end
endmodule
