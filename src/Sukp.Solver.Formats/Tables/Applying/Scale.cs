namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Where nothing fits, or everything does many times over, the limits are likely in another unit.</summary>
internal static class Scale
{
    private const int ManyTimes = 50;

    // A million times more would be out of range.
    private const double MaxWeight = 1e15;

    private static readonly (string Id, string Label, decimal Value)[] Ratios =
    [
        ("/3600", "They are seconds, and the limits are hours", 1m / 3600),
        ("/28800", "They are seconds, and the limits are days of 8 hours", 1m / 28800),
        ("/100", "They are percentages, and the limits are fractions", 0.01m),
        ("/1000", "The limits are in thousands", 1e-3m),
        ("/1000000", "The limits are in millions", 1e-6m),
        ("/60", "They are minutes, and the limits are hours", 1m / 60),
        ("x1000", "They are thousands, and the limits are plain numbers", 1e3m),
        ("x1000000", "They are millions, and the limits are plain numbers", 1e6m),
        ("1", "That is as it should be", 1),
    ];

    /// <summary>What to multiply the weights by. The room is the sum of their limits.</summary>
    public static decimal Of(Survey survey, List<decimal> weights, double room, string? unit)
    {
        Column? column = survey
            .Records.Where(table => !table.Header.IsOwn)
            .SelectMany(table => table.With(ColumnRole.Weight))
            .FirstOrDefault();
        double[] sizes = column is null
            ? []
            : [.. weights.Where(weight => weight > 0).Select(weight => (double)weight)];
        if (column is null || sizes is [] || sizes.Max() > MaxWeight)
            return 1;
        string? given = survey.Doubts.AnswerTo(DoubtCode.Scale, column.Name);
        bool mayBeSeconds = sizes.All(size => size % 60 == 0);
        bool nothingFits =
            room > 0
            && sizes.Length > 1
            && (sizes.Min() > room || (mayBeSeconds && sizes.Length > 4 && sizes.Average() > Math.Max(room, 3600)));
        bool allFits = ManyTimes * sizes.Sum() < room && Vocabulary.SpeaksOfThousands(unit ?? column.Header);
        if (!nothingFits && !allFits && given is null)
            return 1;
        // The answer was given of larger numbers than this file has.
        bool isStale =
            !nothingFits
            && Ratios.Any(ratio =>
                ratio.Id == given && ratio.Value < 1 && ManyTimes * sizes.Sum() * (double)ratio.Value < room
            );
        bool Fits(string id) =>
            id switch
            {
                "1" => true,
                ['x', ..] => allFits,
                "/100" => unit == "%",
                "/3600" or "/28800" => mayBeSeconds && nothingFits,
                _ => nothingFits,
            };
        return survey.Doubts.Ask(
            column.About(DoubtCode.Scale) with
            {
                Subject = isStale ? $"{column.Name}, now small" : column.Name,
                OnAsked = null,
            },
            $"{(allFits || isStale ? "Everything fits many times over" : "Next to nothing fits")}: the amounts under {column} are from {sizes.Min():#,0.###} to {sizes.Max():#,0.###}, "
                + $"and the limits come to {room:#,0.###}. Why?",
            Ratios.Where(ratio => ratio.Id == given || Fits(ratio.Id)).OrderBy(ratio => isStale && ratio.Value != 1)
        );
    }
}
