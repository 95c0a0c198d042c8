using System.Globalization;
using HsCheck.Checking;
using HsCheck.Formats.Recorded;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Tests.Formats;

public sealed class TableProperties : IDisposable
{
    private const int Rounds = 300;

    private readonly Scratch _scratch = new();

    public static TheoryData<int> Seeds => Checks.Seeds(16);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ATableIsReadExactlyOrRefusedWithTheOptionThatHelps(int seed)
    {
        (var random, int refused) = (new Random(seed), 0);
        for (int round = 0; round < Rounds; round++)
        {
            var table = new RandomTable(random);
            string path = _scratch.Write("table.csv", table.Text);
            try
            {
                AssertRead(path, table, new CheckOptions());
            }
            catch (InputException error)
            {
                error.Message.Should().MatchRegex("--(header|columns|separator|dates|decimal)", "of\n{0}", table.Text);
                refused++;
            }

            FluentActions.Invoking(() => AssertRead(path, table, table.Options)).Should().NotThrow("of\n{0}", table.Text);
        }

        refused.Should().BeInRange(1, Rounds / 6);
    }

    public void Dispose() => _scratch.Dispose();

    private static void AssertRead(string path, RandomTable table, CheckOptions options)
    {
        var file = (RecordingFile)KripkeStructure.Load(path).Model;
        RecordedRun read = RecordingCases.Map(
            file,
            Formula.Parse("true"),
            [],
            options with
            {
                Shown = new NameFilter("*"),
            },
            run => run.Recording
        )[0];
        IEnumerable<int> rows = Enumerable.Range(0, read.Count);
        read.Headings.All.Select(heading => heading.Name).Should().Contain(table.Cells.Keys, "of\n{0}", table.Text);
        read.Headings.All.Should().HaveCount(table.Cells.Count + (table.Seconds is null ? 0 : 1), "of\n{0}", table.Text);
        foreach ((string name, string?[] cells) in table.Cells)
            rows.Select(read[name].TextAt).Should().Equal(cells, "of {0} in\n{1}", name, table.Text);
        (read.Time.Given is null).Should().Be(table.Seconds is null, "of\n{0}", table.Text);
        if (table.Seconds is null)
            return;
        rows.Select(row => (read.Time.StartOf(row) - read.Time.StartOf(0)) / TimeAmount.Ratio("s", read.Time.Unit!))
            .Should()
            .Equal(table.Seconds.Select(second => (Rational)second), "of\n{0}", table.Text);

        // One date with several readings is left open, and is not shown.
        string start = read.Time.SpellStart(0).TrimEnd('Z');
        table
            .Start?.ToString(
                start.Contains(' ') || options.Dates is not null ? "yyyy-MM-dd HH:mm:ss" : "HH:mm:ss",
                CultureInfo.InvariantCulture
            )
            .Should()
            .Be(start, "of\n{0}", table.Text);
    }
}
