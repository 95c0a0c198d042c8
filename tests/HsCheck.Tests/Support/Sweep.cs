using System.Globalization;
using HsCheck.Resources;

namespace HsCheck.Tests.Support;

/// <summary>
/// How wide the random tests are. HSCHECK_SWEEP is a factor on their seeds. Without it they take a part of those, and each
/// extreme of the thresholds takes a part of a corpus. <c>.ci/run</c> sets it.
/// </summary>
internal static class Sweep
{
    private const int Parts = 8;

    private static readonly int? Factor = int.TryParse(
        Environment.GetEnvironmentVariable("HSCHECK_SWEEP"),
        CultureInfo.InvariantCulture,
        out int factor
    )
        ? factor
        : null;

    public static int Seeds(int count) => Factor * count ?? ((count + Parts - 1) / Parts);

    /// <summary>For a loop that asserts nothing of how often its cases have gone one way.</summary>
    public static int Rounds(int count) => Factor is null ? (count + 3) / 4 : count;

    /// <summary>
    /// The cases to run under some thresholds. The defaults always take all, and each extreme has a part of its own.
    /// </summary>
    public static IEnumerable<T> Share<T>(IEnumerable<T> cases, Tuning tuning) => cases.Where((_, index) => Takes(index, tuning));

    /// <summary>For a test that only compares the answers to cases which others have decided in full.</summary>
    public static IEnumerable<T> Part<T>(IEnumerable<T> cases) =>
        cases.Where((_, index) => Factor is not null || index % Parts == 0);

    public static bool Takes(int index, Tuning tuning) =>
        Factor is not null || tuning == Tuning.Default || (index + Thresholds.All.Values.ToList().IndexOf(tuning)) % Parts == 0;
}
