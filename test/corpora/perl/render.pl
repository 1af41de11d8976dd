# Renders each line of its input, a JSON list of settings, a template and variables, with Perl's
# Template Toolkit. The first argument is the include path. host.ts has the same functions.
use strict;
use Data::Dumper;
use JSON::PP;
use Template;
use Template::Stash;

package Roll {
    sub new     { bless { frames => 36, _speed => $_[1], _secret => 1 } }
    sub speed   { $_[0]{_speed} = $_[1] if @_ > 1; $_[0]{_speed} }
    sub label   { shift; 'roll:' . join '+', @_ }
    sub itself  { $_[0] }
    sub as_list { [ 'a', 'b' ] }
    sub jam     { die "jammed\n" }
}

package Tripod {
    sub load { $_[0] }
    sub new  { shift; shift; +{ given => main::echo(@_) } }
    $INC{'Tripod.pm'} = 1;
}

package Wobbly {
    sub load { $_[0] }
    sub new  { die "fell over\n" }
    $INC{'Wobbly.pm'} = 1;
}

sub show {
    my ($value) = @_;
    return '[' . join(',', map { show($_) } @$value) . ']' if ref $value eq 'ARRAY';
    return $value // '' unless ref $value eq 'HASH';
    return '{' . join(',', map { "$_:" . show($value->{$_}) } sort keys %$value) . '}';
}

sub echo { show([@_]) }

sub variables {
    my $calls = 0;
    return (
        echo    => \&echo,
        give    => sub { $_[0] },
        count   => sub { ++$calls },
        fail    => sub { die "it failed\n" },
        raise   => sub { die Template::Exception->new(@_) },
        shouter => sub { sub { uc $_[0] } },
        tools   => { echo => \&echo, all => [ \&echo ] },
        roll    => Roll->new(400),
        rolls   => [ map { Roll->new($_) } 400, 50, 1600 ],
    );
}

sub settings {
    return (
        PLUGINS => { tripod => 'Tripod', 'my.stand' => 'Tripod', wobbly => 'Wobbly' },
        FILTERS => {
            backwards => sub { scalar reverse $_[0] },
            between   => [ sub { my (undef, $left, $right) = @_; sub { "$left$_[0]$right" } }, 1 ],
            unready   => [ sub { die "not ready\n" }, 1 ],
        },
    );
}

Template::Stash->define_vmethod(scalar => initial => sub { substr $_[0], 0, 1 });
Template::Stash->define_vmethod(list => total => sub { my $sum = $_[1]; $sum += $_ for @{ $_[0] }; $sum });
Template::Stash->define_vmethod(hash => widest => sub { (sort { length $b <=> length $a } keys %{ $_[0] })[0] });

my $json = JSON::PP->new->utf8;
$SIG{ALRM} = sub { die "endless\n" };

# While a file is open, Perl names its line in every error.
my @lines = <STDIN>;
close STDIN;
for my $line (@lines) {
    my ($config, $text, $data) = @{ $json->decode($line) };
    utf8::upgrade($text);

    # The Dumper plugin sets these for the whole process.
    local ($Data::Dumper::Indent, $Data::Dumper::Pad, $Data::Dumper::Varname) = (2, '', 'VAR');
    local ($Data::Dumper::Terse, $Data::Dumper::Useqq, $Data::Dumper::Maxdepth) = (0, 0, 0);
    local $Data::Dumper::Quotekeys = 1;

    my $engine = Template->new({ settings(), %$config, INCLUDE_PATH => $ARGV[0] });
    my $page   = '';
    alarm 20;
    $engine->process(\$text, { variables(), %$data }, \$page) or $page = 'Failed: ' . $engine->error;
    print $json->encode(["$page"]), "\n";
}
