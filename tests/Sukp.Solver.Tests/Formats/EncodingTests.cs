using System.IO.Compression;
using System.Text;
using Sukp.Solver.Formats;

namespace Sukp.Solver.Tests.Formats;

public class EncodingTests
{
    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Unicode_reads_the_same_in_every_form_gzipped_or_not(string name, bool marked)
    {
        var (encoding, text) = (Encoding.GetEncoding(name), Csv("Zoë 東京 🙂"));
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];

        string[] choices = marked ? [] : [$"encoding={name.ToLowerInvariant()}"];

        Assert.Equal(["Zoë 東京 🙂"], Asked.Through(bytes, choices).Instance.ItemIds);
        Assert.Equal(["Zoë 東京 🙂"], Asked.Through(Gzip(bytes), choices).Instance.ItemIds);
    }

    [Theory]
    [InlineData("windows-1252", "Größe café €")]
    [InlineData("windows-1251", "Москва")]
    [InlineData("windows-1250", "Łódź")]
    [InlineData("shift_jis", "東京都")]
    public void A_code_page_is_chosen_by_how_it_looks_or_named_in_the_option(string codePage, string id)
    {
        var choice = Asked.First(Legacy(codePage, id)).Choices.First(choice => choice.Label.Contains(id));

        Assert.Equal([id], Asked.Through(Legacy(codePage, id), choice.Id).Instance.ItemIds);
        Assert.Equal([id], Samples.Read(Legacy(codePage, id), new() { Encoding = codePage }).ItemIds);
    }

    [Fact]
    public void Gzip_that_is_cut_short_anywhere_is_refused()
    {
        var whole = Gzip(Encoding.UTF8.GetBytes(Csv("a") + "b,1,e,2,5\n"));

        for (var length = 2; length < whole.Length; length++)
            Assert.Contains(
                "cut short",
                Assert.Throws<InvalidInputException>(() => Samples.Read(whole[..length])).Message
            );
    }

    [Fact]
    public void A_compression_bomb_meets_the_size_limit() =>
        Assert.Contains(
            "MaxBodyBytes",
            Assert
                .Throws<LimitExceededException>(() =>
                    Samples.Read(
                        Gzip(new byte[5_000_000]),
                        new ReadOptions { Limits = new() { MaxBodyBytes = 1_000_000 } }
                    )
                )
                .Message
        );

    [Theory]
    [InlineData("", "empty file")]
    [InlineData("PK\u0003\u0004", "workbook")]
    [InlineData("Dear reader", "Expected JSON, benchmark text")]
    public void Other_files_are_told_apart(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidInputException>(() => Samples.Read(text)).Message);

    private static string Csv(string id) => $"item,profit,element,weight,capacity\n{id},1,e,2,5\n";

    private static byte[] Legacy(string codePage, string id) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(Csv(id));

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}
