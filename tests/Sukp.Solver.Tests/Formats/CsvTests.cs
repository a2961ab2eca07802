using Sukp.Solver.Formats;

namespace Sukp.Solver.Tests.Formats;

public class CsvTests
{
    private const string Header = "item,profit,element,weight\n";
    private const string Expected =
        "capacity 10\n[users] weighs 6.5\n[orders] weighs 1200\n[billing] earns 5 and needs 0 1\n[free] earns 4 and "
        + "needs ";

    private static readonly ReadOptions Ten = new() { Capacity = 10 };

    [Theory]
    [InlineData(Header + "billing,5,users,6.5\nbilling,5,orders,1200\nfree,4,,\n")]
    [InlineData(
        "Weight;ELEMENT;note;Profit; Item \r\n6,5;users;x;5;billing\r\n1.200;orders;\"a;b\";5;billing\r\n;;;4;free"
    )]
    [InlineData(
        "item_id\tprofit\telement_id\tweight\rbilling\t5\tusers\t6.5\r\t\t\t\rfree\t4\t\\N\t\\N\rbilling\t5.0\torders\t1,200\r"
    )]
    [InlineData(
        "sep=,\n2026 cache report,,,\n\n\"item\",\"profit\",\"element\",\"weight\"\n\" billing \", "
            + "\"5\" ,users ,\"6,5\"\n,,,\n billing,5,orders,1 200\nfree,4,NULL,NULL\n(3 rows)\n"
    )]
    [InlineData(Header + "billing,5,users,6.5\nfree,4\nbilling,5,orders,1.2E+03,,\nbilling,5,users,6.50\n")]
    public void Exports_of_every_kind_read_the_same(string text) =>
        Assert.Equal(Expected, Samples.Content(Samples.Read(text, Ten)));

    [Theory]
    [InlineData("-1200", "7")]
    [InlineData("−1200", "7")]
    [InlineData("(1200)", "7")]
    [InlineData("1200-", "7")]
    [InlineData("\"($1,200)\"", "$7")]
    [InlineData("\"-$1,200\"", "$7")]
    public void A_loss_is_read_however_it_is_written(string loss, string gain) =>
        Assert.Equal(
            [-1200m, 7m, 7m],
            Samples.Read($"{Header}a,{loss},x,1\nb,{gain},y,2\nc,{gain},z,3\n", Ten).Profits
        );

    [Theory]
    [InlineData("capacity,7.5,,\n" + Header + "a,1,e,2\n")]
    [InlineData("Capacity: 7,5\n" + Header + "a,1,e,2\n")]
    [InlineData("item,profit,element,weight,capacity\na,1,e,2,7.5\nb,1,e,2,\n")]
    [InlineData("capacity,weight,element,profit,item\n7.5,2,e,1,a\n")]
    public void The_capacity_may_be_in_the_file(string text) => Assert.Equal(7.5m, Samples.Read(text).Capacity);

    [Theory]
    [InlineData("item;profit;element;weight\na;1,234;e;2\n", 1234, 1.234)]
    [InlineData("item;profit;element;weight\na;1.234;e;2\n", 1.234, 1234)]
    [InlineData(Header + "a,\"1,234\",e,2\n", 1234, 1.234)]
    public void A_number_that_reads_both_ways_is_asked_about(string text, decimal withPoint, decimal withComma)
    {
        Assert.Equal(withPoint, Asked.Through(text, "decimalSeparator=point").Instance.Profits[0]);
        Assert.Equal(withComma, Asked.Through(text, "decimalSeparator=comma").Instance.Profits[0]);
        Assert.Equal(withPoint, Samples.Read(text, Ten with { DecimalSeparator = DecimalSeparator.Point }).Profits[0]);
        Assert.Equal(withComma, Samples.Read(text, Ten with { DecimalSeparator = DecimalSeparator.Comma }).Profits[0]);
    }

    [Theory]
    [InlineData(
        "a,1,e,2\n\na,3,f,2\n",
        "line 4, column profit: The item 'a' has two profits: 1 on an earlier row, and 3 here."
    )]
    [InlineData("\"two\nlines\",1,e,2\nb,1,e,3\n", "line 4, column weight: The element 'e' has two weights")]
    [InlineData("a,1,e,-2\n", "line 2, column weight: Expected 0 or more")]
    [InlineData("a,1,e,\n", "line 2: The element 'e' has no weight")]
    [InlineData("a,1,e,2,5\n", "line 2: Expected 4 cells, found 5")]
    [InlineData("a,1,e,2\nb,1", "line 3: Expected 4 cells, found 2: the file is cut short")]
    [InlineData("a,1,\"e,2\nb,1,f,2\n", "line 2: A quoted cell is not closed")]
    [InlineData("", "line 1: Expected rows below the header")]
    public void A_fault_is_refused_with_its_place_and_reason(string rows, string message) =>
        Assert.StartsWith(
            message,
            Assert.Throws<InvalidInputException>(() => Samples.Read(Header + rows, Ten)).Message
        );

    [Theory]
    [InlineData("item,profit,p,q,r\nweight,,3,5,2\na,5,x,x,\nb,8,x,?,x\n", "line 4, column q: Expected a mark")]
    [InlineData("item,profit,p,q\nweight,,3,5\na,5,R,RW\nb,8,,R\n", "line 3, column p: Expected a mark")]
    [InlineData(Header + "a,1,e,2\n", "capacity: The capacity is missing")]
    public void What_the_table_lacks_is_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Samples.Read(text)).Message);

    [Theory]
    [InlineData("CAFÉ")]
    [InlineData("cafe\u0301")]
    [InlineData("café.")]
    [InlineData("ｃａｆé")]
    public void Ids_that_look_alike_are_one_or_two_as_the_user_says(string other)
    {
        var text = $"{Header}a,1,café,2\nb,1,{other},2\nc,1,cafe,2\n";

        Assert.Equal(["café", "cafe"], Asked.Through(text, "lookAlike:element=same").Instance.ElementIds);
        Assert.Equal(3, Asked.Through(text, "lookAlike:element=apart").Instance.ElementCount);
    }

    [Fact]
    public void A_quote_inside_a_cell_is_text() =>
        Assert.Equal(["5\" disk", "b"], Samples.Read(Header + "5\" disk,1,e,2\nb,1,e,2\n", Ten).ItemIds);
}
