// The controller of crossing.smv, on a clock of a second. A train has at most four. With BUG defined, the warning is cut short.
module crossing (input clk, near, output amber, closed, passing);
  localparam OPEN = 0, WARNING = 1, DOWN = 2, TRAIN = 3, CLEARING = 4;
`ifdef BUG
  localparam WARNED = 1;
`else
  localparam WARNED = 2;
`endif
  reg [2:0] phase = OPEN;
  reg [1:0] timer = 0;
  wire moves = phase == OPEN ? near && timer == 3 : phase == WARNING ? timer == WARNED : phase != TRAIN || !near || timer == 3;

  always @(posedge clk) begin
    if (moves) phase <= phase == CLEARING ? OPEN : phase + 1;
    timer <= moves ? 0 : timer + (timer != 3);
  end

  assign amber = phase == WARNING;
  assign closed = phase >= DOWN;
  assign passing = phase == TRAIN;
endmodule
