title: PHP
order: 60
sources: "*.php"
advice: install PHPStan and create phpstan.neon
managers: [composer]
install: composer global require {package}
toolchain:
  - uses: shivammathur/setup-php@v2
    with: {php-version: latest}
