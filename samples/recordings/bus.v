// A master and a slow memory on a request-acknowledge bus, with a test bench. To record bus.vcd:
//   iverilog -o bus.vvp bus.v && vvp bus.vvp
`timescale 1ns / 1ns

// An address takes as many cycles as its two low bits say. Every sixteenth cycle, a refresh adds three.
module memory (input clk, input rst, input req, input [7:0] addr, output reg ack = 0);
  reg [3:0] cycle = 0;
  reg [1:0] waited;
  wire refreshing = cycle > 12;

  always @(posedge clk)
    if (rst) {cycle, waited, ack} <= 0;
    else begin
      cycle <= cycle + 1;
      ack <= 0;
      if (req && !ack && !refreshing) begin
        ack <= waited == addr[1:0];
        waited <= waited == addr[1:0] ? 0 : waited + 1;
      end
    end
endmodule

module bench;
  reg clk = 0, rst = 1, req = 0;
  reg [7:0] addr = 0;
  wire ack;

  memory ram (clk, rst, req, addr, ack);
  always #5 clk = !clk;

  always @(posedge clk)
    if (!rst && ack) req <= 0;
    else if (!rst && !req) {req, addr} <= {1'b1, addr + 8'd7};

  initial begin
    $dumpfile("bus.vcd");
    $dumpvars(0, bench);
    #12 rst = 0;
    #420 wait (!req) #12 $finish;
  end
endmodule
