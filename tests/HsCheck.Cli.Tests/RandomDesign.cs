using System.Text;

namespace HsCheck.Cli.Tests;

/// <summary>
/// A small design with an instance, a memory and every kind of register, and a test bench that drives it at random.
/// </summary>
internal sealed class RandomDesign
{
    public const int Cycles = 10;

    private static readonly string[] Operators = ["+", "-", "*", "&", "|", "^", "<<", ">>>", "<", ">=", "==", "&&"];

    private readonly Random _random;
    private readonly List<(string Name, int Left, int Right, bool IsSigned)> _signals = [];
    private readonly StringBuilder _body = new();

    public RandomDesign(int seed)
    {
        (_random, HasUnknowns) = (new Random(seed), seed % 3 == 0);
        string[] ports = [Declare("a"), Declare("b")];
        string[] registers = [.. Enumerable.Range(0, 3).Select(index => Declare($"r{index}"))];
        Array.ForEach(registers, register =>
            _body.AppendLine($"  reg {register}{(HasUnknowns && _random.Next(2) == 0 ? "" : $" = {_random.Next(16)}")};")
        );
        for (int index = 0; index < 3; index++)
            AddWire($"w{index}", Expression(2));
        string value = Expression(1);
        _body.AppendLine($"  wire [2:0] held; stage #(.STEP({_random.Next(1, 4)})) u (clk, {value}, held);");
        _signals.Add(("held", 2, 0, false));
        _body.AppendLine(
            $"  reg [2:0] memory [0:{(HasUnknowns ? 2 : 3)}]; initial begin memory[0] = 1; memory[1] = 6; {(HasUnknowns ? "" : "memory[2] = 0; memory[3] = 7;")} end"
        );
        _body.AppendLine($"  always @(posedge clk) if (write) memory[{{1'b0, rst}} + 2'd1] <= {Expression(1)};");
        AddWire("word", "memory[{write, rst}]");
        for (int index = 0; index < registers.Length; index++)
            AddProcess($"r{index}");
        Design = $$"""
            module stage #(parameter STEP = 0) (input clk, input [2:0] d, output reg [2:0] q = 3);
              always @(posedge clk) q <= q + d + STEP;
            endmodule
            module top (input clk, rst, write, input {{ports[0]}}, input {{ports[1]}});
            {{_body}}endmodule
            """;
        string stimulus = string.Concat(
            Enumerable
                .Range(0, Cycles)
                .Select(_ =>
                    $"#1 rst = {_random.Next(5) / 4}; write = {_random.Next(2)}; a = {_random.Next(32)}; b = {_random.Next(32)}; #1 clk = 1; #1 clk = 0;\n"
                )
        );
        Bench = $$"""
            module tb;
              reg clk = 0, rst = 0, write; reg {{ports[0]}}; reg {{ports[1]}};
              top dut (clk, rst, write, a, b);
              initial begin $dumpfile("run.vcd"); $dumpvars(0, tb);
            {{stimulus}}#1 $finish; end
            endmodule
            """;
    }

    public string Design { get; }

    public string Bench { get; }

    /// <summary>Whether it may have x: in a register at the start, from a division by zero, or from outside a vector.</summary>
    public bool HasUnknowns { get; }

    public static string[] Inputs => ["rst", "write", "a", "b"];

    /// <summary>
    /// Every number and every bit. Icarus does not say what is signed, so such a vector goes by its bits alone.
    /// </summary>
    public IEnumerable<string> Names =>
        _signals
            .SelectMany(signal =>
                Enumerable
                    .Range(Math.Min(signal.Left, signal.Right), Math.Abs(signal.Left - signal.Right) + 1)
                    .Select(bit => $"{signal.Name}[{bit}]")
                    .Concat(signal.IsSigned ? [] : [signal.Name])
            )
            .Concat(["rst", "write", "u.q", "u.d"]);

    private T Any<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private string Declare(string name)
    {
        (int low, int width, bool isSigned) = (_random.Next(2) * _random.Next(4), _random.Next(2, 6), _random.Next(3) == 0);
        (int left, int right) = _random.Next(4) == 0 ? (low, low + width - 1) : (low + width - 1, low);
        _signals.Add((name, left, right, isSigned));
        return $"{(isSigned ? "signed " : "")}[{left}:{right}] {name}";
    }

    private void AddWire(string name, string value) => _body.AppendLine($"  wire {Declare(name)} = {value};");

    /// <summary>
    /// A simulator takes the else branch on x, which no circuit need do, so such a design branches on its inputs alone.
    /// </summary>
    private void AddProcess(string register)
    {
        string step = (HasUnknowns ? 0 : _random.Next(3)) switch
        {
            0 => $"{register} <= {Expression(2)};",
            1 => $"if ({Expression(1)}) {register} <= {Expression(2)};",
            _ => $"case (held) 0: {register} <= {Expression(1)}; 1, 5: {register} <= {Expression(1)}; default: ; endcase",
        };
        _body.AppendLine(
            _random.Next(3) switch
            {
                0 => $"  always @(posedge clk) {step}",
                1 => $"  always @(posedge clk) if (rst) {register} <= {_random.Next(8)}; else {step}",
                _ => $"  always @(posedge clk or posedge rst) if (rst) {register} <= {_random.Next(8)}; else {step}",
            }
        );
    }

    private string Expression(int depth)
    {
        (string name, int left, int right, _) = Any(_signals);
        return (depth == 0 ? _random.Next(3) : _random.Next(2, 9)) switch
        {
            0 => $"{name}[{_random.Next(Math.Min(left, right), Math.Max(left, right) + 1)}]",
            1 => $"3'{Any(["", "s"])}d{_random.Next(4)}",
            2 => name,
            3 => $"(write ? {Expression(depth - 1)} : {Expression(depth - 1)})",
            4 => $"{{{name}, ~{Any(_signals).Name}}}",
            5 when HasUnknowns => $"{name}[{{write, rst}}]",
            5 or 6 => $"({Expression(depth - 1)} {Any(["/", "%"])} ({name}{(HasUnknowns ? "" : " | 2'sd1")}))",
            _ => $"({Expression(depth - 1)} {Any(Operators)} {Expression(depth - 1)})",
        };
    }
}
