namespace HsCheck.Cli.Tests;

/// <summary>Evidence as a person reads it in a terminal.</summary>
public sealed class ReadingTests
{
    private const string Lift = "samples/smv/lift.smv";

    [LinuxFact]
    public void EveryLineFitsTheTerminal() => Array.ForEach([60, 80, 100], AssertFits);

    [LinuxFact]
    public void TheEvalCommandThatAReportPrintsWorks()
    {
        foreach (
            string check in new[]
            {
                $"{Lift} '[E]({{call[2]}} -> len <= 4)'",
                "samples/imported/lock.dot 'len >= 4 -> some{pc[2] = crit}'",
            }
        )
        {
            Ran ran = Shell(Shell($"COLUMNS=60 hscheck {check}").Output.Split("on this track:\n")[1]);
            (ran.ExitCode, ran.Errors, ran.Output.StartsWith("✗ false", StringComparison.Ordinal))
                .Should()
                .Be((1, "", true), check);
        }
    }

    [Fact]
    public void ShowChoosesTheNames() =>
        Run(Lift, "G floor < 2", "--show", "door,b*")
            .Output.Split("why:")[0]
            .Split("counterexample")[1]
            .Should()
            .ContainAll("door = closed", "b2.lit")
            .And.NotContainAny("floor", "heading");

    [Fact]
    public void TextKeepsLetNamesAndJsonExpandsThem()
    {
        Run("samples/smv/peterson.hsl").Output.Should().ContainAll("waiting(p0) is true", "└─ {p0.pc = wait} is true");
        Run("samples/smv/peterson.hsl", "--format", "json").Field("formula").Should().NotContainMatch("*waiting*");
    }

    [Fact]
    public void AnExplanationNamesTheInstanceAndTheValue() =>
        Run(Lift, "{forall i in 0..2: floor + i < 4}").Output.Should().ContainAll("i = 2: floor + 2 < 4 is false", "floor is 2");

    private static void AssertFits(int columns)
    {
        string[] commands =
        [
            "samples/peterson.kripke '[E]({pc0 = wait} -> len <= 4)'",
            "samples/smv/peterson.hsl samples/smv/lift-starving.hsl samples/smv/alternating-bit.hsl",
            $"measure {Lift} '{{call[2]}}'",
        ];

        string[] lines = Shell(string.Join("; ", commands.Select(command => $"COLUMNS={columns} hscheck {command}")))
            .Output.Split('\n');

        lines
            .Should()
            .HaveCountGreaterThan(100)
            .And.OnlyContain(line => line.Count(character => !char.IsBetween(character, '\u0300', '\u036F')) <= columns);
    }
}
