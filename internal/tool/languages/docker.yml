title: Docker
order: 80
sources: "{Dockerfile,Containerfile,*.Dockerfile,*.dockerfile,Dockerfile.{dev,prod,test,ci}}"
advice: install Hadolint and create .hadolint.yaml
