using System.Globalization;

namespace HsCheck.Tests.Support;

/// <summary>A table with known contents, saved in a random one of the ways that people and their tools do.</summary>
internal sealed class RandomTable
{
    private static readonly (string Pattern, DateOrder? Order)[] DateSpellings =
    [
        ("yyyy-MM-dd HH:mm:ss", null),
        ("yyyy-MM-ddTHH:mm:ss'Z'", null),
        ("yyyy'/'MM'/'dd HH:mm:ss", null),
        ("dd.MM.yyyy HH:mm:ss", DateOrder.Dmy),
        ("dd'/'MM'/'yyyy HH:mm:ss", DateOrder.Dmy),
        ("M'/'d'/'yyyy h:mm:ss tt", DateOrder.Mdy),
        ("dd'/'MM'/'yy HH:mm:ss", DateOrder.Dmy),
        ("MM'/'dd'/'yy HH:mm:ss", DateOrder.Mdy),
        ("yy'/'MM'/'dd HH:mm:ss", DateOrder.Ymd),
        ("ddd MMM dd HH:mm:ss yyyy", null),
        ("dd'/'MMM'/'yyyy:HH:mm:ss", null),
        ("d MMM yyyy HH:mm:ss", null),
        ("yyyyMMddHHmmss", null),
    ];

    private static readonly string[] Words =
    [
        "open",
        "shut",
        "ERROR",
        "disk full",
        "paid",
        "E28",
        "a, b",
        "x;y",
        "say \"hi\"",
        "time",
    ];
    private static readonly string[] Titles =
    [
        "Export of rig 4",
        "Logger: LX-200",
        "%Export%",
        "Bench 4, second run",
        "Operator;night shift",
    ];
    private static readonly string[] Comments =
    [
        "# exported by the rig",
        "# paused, then resumed",
        "## gain; offset; and so on",
        "#note",
    ];

    private readonly Random _random;
    private readonly char _separator;
    private readonly bool _hasDecimalComma;
    private readonly int _rows;
    private readonly List<(string Name, string Unit, string[] Written)> _columns = [];

    public RandomTable(Random random)
    {
        (_random, _separator) = (random, ",,;;\t| "[random.Next(7)]);
        (_hasDecimalComma, _rows) = (
            _separator != ',' && random.Next(2) == 0,
            random.Next(5) == 0 ? random.Next(210, 260) : random.Next(3, 12)
        );
        bool hasUnits = random.Next(3) == 0;
        AddNumbers("level", "V");
        for (int column = random.Next(4); column > 0; column--)
            AddOther($"c{column}");
        AddTime(hasUnits);
        _columns = [.. _columns.OrderBy(_ => random.Next())];
        Text = Lines(hasUnits);
    }

    public string Text { get; }

    /// <summary>For each column but the time, its cells as hscheck spells them, and null where there is none.</summary>
    public Dictionary<string, string?[]> Cells { get; } = [];

    /// <summary>The seconds since the first row; null without a time column.</summary>
    public int[]? Seconds { get; private set; }

    /// <summary>The first row's date, if the times are dates.</summary>
    public DateTime? Start { get; private set; }

    /// <summary>All that its writer knows of it.</summary>
    public CheckOptions Options { get; private set; } = new();

    private bool IsAligned => _separator == ' ';

    private T Any<T>(T[] items) => items[_random.Next(items.Length)];

    private void Add(string name, string unit, Func<int, (string Written, string? Meant)> cell)
    {
        (string Written, string? Meant)[] cells = [.. Enumerable.Range(0, _rows).Select(cell)];
        _columns.Add((name, unit, Array.ConvertAll(cells, each => each.Written)));
        Cells[name] = Array.ConvertAll(cells, each => each.Meant);
    }

    /// <summary>Until the last row, each number may have a group of thousands or three decimals.</summary>
    private void AddNumbers(string name, string unit)
    {
        bool hasLateEvidence = _random.Next(3) == 0;
        Add(name, unit, row =>
            hasLateEvidence && row < _rows - 1 && _random.Next(1_000, 999_999) is var digits
                ? ($"{digits / 1_000}.{digits % 1_000:000}", Plain(_hasDecimalComma ? digits : digits / 1_000m))
                : Number((_random.Next(-500, 500) * 10 + 5) / 100m)
        );
    }

    private void AddOther(string name)
    {
        (int kind, int emptyRows, string nothing) = (
            _random.Next(5),
            _random.Next(1, _rows),
            IsAligned ? "NaN" : Any(["", "", "NA"])
        );
        Add(
            name,
            kind < 2 ? "ml/min"
                : IsAligned ? "-"
                : "",
            row =>
                kind switch
                {
                    0 => Number(_random.Next(1_000)),
                    1 => row < emptyRows || (row < _rows - 1 && _random.Next(2) == 0)
                        ? (nothing, null)
                        : Number(_random.Next(100) / 4m),
                    2 => Same(Any(Words)),
                    3 => Same(row < Math.Min(emptyRows, 2) ? Any(["E28", "ERROR", "pending"]) : $"{_random.Next(50)}"),
                    _ => _random.Next(2) == 0 ? ("TRUE", "true") : ("false", "false"),
                }
        );
    }

    private void AddTime(bool hasUnits)
    {
        int kind = _random.Next(4);
        if (kind == 0)
            return;
        (int now, int longestStep) = (0, Any([3, 4_000, 400_000]));
        Seconds = [.. Enumerable.Range(0, _rows).Select(row => now += row == 0 ? 0 : _random.Next(longestStep))];
        if (kind == 1)
        {
            _columns.Add((hasUnits ? "time" : "time (ms)", "ms", Array.ConvertAll(Seconds, second => $"{second * 1_000L}")));
            return;
        }

        (string pattern, DateOrder? order) = Any(DateSpellings);
        (Start, Options) = (
            new DateTime(2001, 1, 1).AddDays(_random.Next(14_000)).AddSeconds(_random.Next(86_400)),
            Options with
            {
                Dates = order,
            }
        );
        string[] times = Array.ConvertAll(Seconds, second =>
            Start.Value.AddSeconds(second).ToString(pattern, CultureInfo.InvariantCulture)
        );
        _columns.Add((Any(["time", "Timestamp", "date"]), IsAligned ? "UTC" : Any(["", "UTC"]), times));
    }

    private static string Plain(decimal number) => number.ToString("0.###", CultureInfo.InvariantCulture);

    private static (string, string?) Same(string text) => (text, text);

    private (string, string?) Number(decimal number) =>
        (_hasDecimalComma ? Plain(number).Replace('.', ',') : Plain(number), Plain(number));

    private string Lines(bool hasUnits)
    {
        (bool quotesAll, string space) = (_random.Next(6) == 0, _random.Next(6) == 0 ? " " : "");
        List<string> lines =
        [
            .. Enumerable.Range(0, _random.Next(2) * _random.Next(4)).Select(_ => Any(_random.Next(2) == 0 ? Titles : Comments)),
        ];
        lines.AddRange(lines is not [] && _random.Next(2) == 0 ? [""] : []);
        lines.Add((_random.Next(8) == 0 && !quotesAll ? "# " : "") + Line(column => column.Name));
        Options = Options with
        {
            Header = lines.Count,
            Separator = _separator.ToString(),
            DecimalMark = _hasDecimalComma ? DecimalMark.Comma : DecimalMark.Point,
        };
        lines.AddRange(hasUnits ? [Line(column => column.Unit)] : []);
        for (int row = 0; row < _rows; row++)
        {
            lines.AddRange(_random.Next(15) == 0 ? [Any([.. Comments, "", ""])] : []);
            lines.Add(Line(column => column.Written[row]));
        }

        string end = Any(["\n", "\r\n"]);
        return string.Join(end, lines) + Any(["", end, end + end]);

        string Line(Func<(string Name, string Unit, string[] Written), string> cell) =>
            string.Join(
                IsAligned ? "  " : _separator + space,
                _columns.Select(cell).Select(Quoted).Select(text => IsAligned ? text.PadLeft(9) : text)
            );

        string Quoted(string text) =>
            quotesAll || text.AsSpan().ContainsAny(_separator, '"')
                ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : text;
    }
}
